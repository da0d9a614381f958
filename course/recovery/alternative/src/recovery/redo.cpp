#include "recovery/redo.h"

#include <map>
#include <utility>

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {
namespace {

/// A page that the log mentions, as far as redo has brought it.
struct WorkingPage {
  PageBytes bytes{};
  bool is_redone = false;  ///< Whether it differs from the file's version.
};

/// Reads the page that `first_change` is about. A torn or missing one becomes a blank page, whose
/// LSN is lower than every record's.
WorkingPage LoadPage(const DiskManager& disk, const PageChange& first_change) {
  WorkingPage page;
  try {
    disk.ReadPage(first_change.page_id, page.bytes.data());
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kCorruption || !first_change.is_image) {
      throw;  // Either not a torn page, or nothing can mend it.
    }
    page.bytes.fill(0);  // What was read is rubbish, and so is its page LSN.
  }
  return page;
}

}  // namespace

RedoResult Redo(const LogFile& log, lsn_t redo_lsn, const DiskManager& disk) {
  // Pages that are up to date stay here too, so that none is read twice.
  std::map<page_id_t, WorkingPage> pages;

  RedoResult result;
  result.end_lsn = ScanLog(log, redo_lsn, [&](lsn_t lsn, const LogRecord& record) {
    for (const PageChange& change : record.changes) {
      auto found = pages.find(change.page_id);
      if (found == pages.end()) {
        found = pages.emplace(change.page_id, LoadPage(disk, change)).first;
      }
      WorkingPage& page = found->second;
      if (kPageLsnField.Get(page.bytes.data()) < lsn) {
        change.ApplyTo(page.bytes.data());
        kPageLsnField.Set(page.bytes.data(), lsn);
        page.is_redone = true;
      }
    }
  });

  for (const auto& [page_id, page] : pages) {
    if (page.is_redone) {
      result.pages.emplace(page_id, page.bytes);
    }
  }
  return result;
}

}  // namespace tuff
