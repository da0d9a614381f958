#pragma once

// Without checkpoints the log would grow for ever, and recovery would have to read all of it. A
// checkpoint picks a new *redo point*, and makes every change before that durable in the database
// file. Recovery can then start there.
//
// It is *fuzzy*: other threads go on changing pages while it runs, and transactions stay open.
//
//   log   ... | records | records that others add meanwhile | checkpoint record | ...
//                       ^ the redo point                    ^ the master record points here

#include <vector>

#include "recovery/checkpoint_record.h"
#include "recovery/log_writer.h"

namespace tuff {

/// The database, as a checkpoint sees it. Other threads may change it between any two calls.
class CheckpointTarget {
 public:
  virtual ~CheckpointTarget() = default;

  /// All of the record but its `redo_lsn`, as of now.
  virtual CheckpointRecord DescribeState() = 0;
  /// The pages that have changes which have not been written to the database file, in order of id.
  virtual std::vector<page_id_t> ListDirtyPages() = 0;
  /// Moves the redo point to the end of the log, and returns it. From now on, the first change to
  /// each page is logged as an image.
  virtual lsn_t MoveRedoPoint() = 0;
  /// Makes every page durable that has been written so far, also by an eviction.
  virtual void SyncPages() = 0;
  /// Writes the page by the write-ahead rule, unless it is clean by now. It does not sync the file.
  virtual void WriteDirtyPage(page_id_t page_id) = 0;
};

/// Takes a checkpoint, and gives up the part of the log that neither redo nor undo can need any
/// more. A crash or an exception at any point leaves this checkpoint or the one before in force.
/// Only one runs at a time. `log` writes to `file`.
void TakeCheckpoint(CheckpointTarget* target, LogWriter* log, LogFile* file);

/// The checkpoint that is in force. If there has been none, it is an empty one whose redo point is
/// the start of the log. Throws kCorruption if its record is unreadable.
CheckpointRecord ReadLastCheckpoint(const LogFile& file);

}  // namespace tuff
