#include "recovery/wal_rule.h"

#include <utility>

namespace tuff {

// BEGIN SOLUTION(wal_rule)
namespace {

/// A delta of this size may come from clearing the page, and then the image is shorter.
constexpr size_t kLongDelta = kPageSize / 4;

PageChange DescribeChange(const ChangedPage& page, lsn_t redo_lsn) {
  PageChange delta = PageChange::Delta(page.page_id, page.before, page.after);
  const bool is_first_change = kPageLsnField.Get(page.before) < redo_lsn;
  if (delta.IsEmpty() || (!is_first_change && delta.bytes.size() < kLongDelta)) {
    return delta;
  }
  PageChange image = PageChange::Image(page.page_id, page.after);
  return is_first_change || image.bytes.size() < delta.bytes.size() ? image : delta;
}

}  // namespace
// END SOLUTION

lsn_t LogChanges(LogWriter* log, lsn_t redo_lsn, LogRecord record,
                 std::span<const ChangedPage> pages) {
  // BEGIN SOLUTION(wal_rule)
  for (const ChangedPage& page : pages) {
    if (PageChange change = DescribeChange(page, redo_lsn); !change.IsEmpty()) {
      record.changes.push_back(std::move(change));
    }
  }
  if (record.type == RecordType::kPages && record.changes.empty()) {
    return kNoLsn;
  }

  const lsn_t lsn = log->Append(record);
  // A page that was left out keeps its LSN. With a new one, it would seem to have had its image.
  auto change = record.changes.begin();
  for (const ChangedPage& page : pages) {
    if (change != record.changes.end() && change->page_id == page.page_id) {
      kPageLsnField.Set(page.after, lsn);
      ++change;
    }
  }
  return lsn;
  // END SOLUTION
}

void WritePageAfterLog(LogWriter* log, DiskManager* disk, page_id_t page_id, const char* page) {
  // BEGIN SOLUTION(wal_rule)
  log->Flush(kPageLsnField.Get(page));
  disk->WritePage(page_id, page);
  // END SOLUTION
}

}  // namespace tuff
