#include "recovery/redo.h"

#include <set>

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {

// BEGIN SOLUTION(redo)
namespace {

/// Reads the page to which the log is about to make its first change.
void ReadPageToRedo(const DiskManager& disk, const PageChange& first_change, char* page) {
  try {
    disk.ReadPage(first_change.page_id, page);
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kCorruption || !first_change.is_image) {
      throw;
    }
    // The page is torn, or never reached the file. Its LSN means nothing, and it needs every
    // record.
    kPageLsnField.Set(page, kNoLsn);
  }
}

}  // namespace
// END SOLUTION

RedoResult Redo(const LogFile& log, lsn_t redo_lsn, const DiskManager& disk) {
  // BEGIN SOLUTION(redo)
  RedoResult result;
  std::set<page_id_t> redone;
  result.end_lsn = ScanLog(log, redo_lsn, [&](lsn_t lsn, const LogRecord& record) {
    // Each page decides for itself, since only some pages of a record may have reached the file.
    for (const PageChange& change : record.changes) {
      const auto [entry, is_first_change] = result.pages.try_emplace(change.page_id);
      char* page = entry->second.data();
      if (is_first_change) {
        ReadPageToRedo(disk, change, page);
      }
      if (kPageLsnField.Get(page) < lsn) {
        change.ApplyTo(page);
        kPageLsnField.Set(page, lsn);
        redone.insert(change.page_id);
      }
    }
  });
  std::erase_if(result.pages, [&](const auto& page) { return !redone.contains(page.first); });
  return result;
  // END SOLUTION
}

}  // namespace tuff
