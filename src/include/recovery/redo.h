#pragma once

// Redo *repeats history*. It brings every page to the state that it had at the end of the log, with
// the changes of all transactions, whether they committed or not.
//
// The database file may have any version of a page from the redo point on, or a torn one. The page
// LSN tells which records that version has seen already:
//
//   log    | 100: image of page 7 | 180: delta of page 7 | 220: delta of page 7 |
//   file   page 7 has the page LSN 180, so it needs only the last record.

#include <map>

#include "recovery/log_file.h"

namespace tuff {

struct RedoResult {
  /// Where the log ends.
  lsn_t end_lsn = kNoLsn;
  /// The pages that are out of date, torn or missing in the file, as they should be. That includes
  /// their page LSNs, but not their checksums.
  std::map<page_id_t, PageBytes> pages{};
};

/// Redoes the log from `redo_lsn` on. It writes nothing, so a crash cannot harm it, and it works on
/// a file that is only open for reading. It reads no page twice, and none that the log leaves
/// alone.
///
/// Throws kCorruption if a page is unreadable and its first change in the log is no image.
RedoResult Redo(const LogFile& log, lsn_t redo_lsn, const DiskManager& disk);

}  // namespace tuff
