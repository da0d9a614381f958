// A stand-in for task wal_rule of the assignment `recovery`. It logs every page whole, whether or
// not it has changed, and flushes all of the log before any page is written.

#include "recovery/wal_rule.h"

namespace tuff {
namespace stand_in {

void AddWholePage(const ChangedPage& each, LogRecord* record) {
  record->changes.push_back(PageChange::Image(each.page_id, each.after));
}

}  // namespace stand_in

lsn_t LogChanges(LogWriter* log, lsn_t /*redo_lsn*/, LogRecord record,
                 std::span<const ChangedPage> pages) {
  for (const ChangedPage& each : pages) {
    stand_in::AddWholePage(each, &record);
  }
  const lsn_t place = log->Append(record);
  for (const ChangedPage& each : pages) {
    Store(each.after + kPageEnd, place);
  }
  return place;
}

void WritePageAfterLog(LogWriter* log, DiskManager* disk, page_id_t page_id, const char* page) {
  log->Flush(UINT64_MAX);
  disk->WritePage(page_id, page);
}

}  // namespace tuff
