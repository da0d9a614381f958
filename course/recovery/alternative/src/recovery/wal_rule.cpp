#include "recovery/wal_rule.h"

#include <utility>
#include <vector>

namespace tuff {

lsn_t LogChanges(LogWriter* log, lsn_t redo_lsn, LogRecord record,
                 std::span<const ChangedPage> pages) {
  std::vector<char*> changed;
  for (const ChangedPage& page : pages) {
    PageChange delta = PageChange::Delta(page.page_id, page.before, page.after);
    if (delta.IsEmpty()) {
      continue;
    }
    // The first change from the redo point on must be able to mend a torn page. Later ones may be
    // images too, when that takes less room.
    const bool needs_image = kPageLsnField.Get(page.before) < redo_lsn;
    PageChange image = PageChange::Image(page.page_id, page.after);
    const bool use_image = needs_image || image.bytes.size() < delta.bytes.size();
    record.changes.push_back(use_image ? std::move(image) : std::move(delta));
    changed.push_back(page.after);
  }
  if (record.type == RecordType::kPages && record.changes.empty()) {
    return kNoLsn;
  }

  // One record for all pages, so that a crash keeps all of the changes or none.
  const lsn_t lsn = log->Append(record);
  for (char* page : changed) {
    kPageLsnField.Set(page, lsn);
  }
  return lsn;
}

void WritePageAfterLog(LogWriter* log, DiskManager* disk, page_id_t page_id, const char* page) {
  // Flush does no I/O if the record is durable already.
  log->Flush(kPageLsnField.Get(page));
  disk->WritePage(page_id, page);
}

}  // namespace tuff
