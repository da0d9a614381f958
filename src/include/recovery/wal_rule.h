#pragma once

// Each page holds the LSN of the last record that changed it: its *page LSN* (kPageLsnField).
//
// The *write-ahead rule* says that a page may be written to the database file only once the log is
// durable up to that record. So recovery knows of every change that it can find in the file.
//
// A power cut can also *tear* a page: it keeps only some sectors of the write. A delta cannot mend
// that. So from the redo point on, where recovery starts to read, the first record that changes a
// page holds a whole image of it.

#include <span>

#include "recovery/log_writer.h"

namespace tuff {

/// A page that the calling thread has latched, and may have changed. Each has kPageSize bytes.
struct ChangedPage {
  page_id_t page_id;
  const char* before;  ///< As the log has it so far.
  char* after;         ///< The page itself. It still has the page LSN of `before`.
};

/// Adds the pages' changes to `record`, appends it, and gives each page that changed its new page
/// LSN. After a crash all these changes are there, or none. A page that is as before is left out.
///
/// Returns the record's LSN. A record of type kPages without any change is not appended, and the
/// result is then kNoLsn. It does no I/O. `redo_lsn` is the redo point, which stays put meanwhile.
lsn_t LogChanges(LogWriter* log, lsn_t redo_lsn, LogRecord record,
                 std::span<const ChangedPage> pages);

/// Writes a page to the database file, by the write-ahead rule. It does not sync that file, and
/// syncs the log only if it must. It passes on what either throws.
void WritePageAfterLog(LogWriter* log, DiskManager* disk, page_id_t page_id, const char* page);

}  // namespace tuff
