#include "recovery/checkpoint.h"

#include <algorithm>
#include <optional>

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {
namespace {

/// The lowest LSN that redo or undo may read, starting from this checkpoint.
lsn_t OldestNeededLsn(const CheckpointRecord& checkpoint) {
  lsn_t oldest = checkpoint.redo_lsn;
  for (const auto& [txn, entry] : checkpoint.transactions) {
    oldest = std::min(oldest, entry.first_lsn);
  }
  return oldest;
}

}  // namespace

void TakeCheckpoint(CheckpointTarget* target, LogWriter* log, LogFile* file) {
  // The redo point comes first. Whatever happened before it then shows in the state and in the
  // dirty pages, and whatever happens later is in the log that recovery reads.
  const lsn_t redo_lsn = target->MoveRedoPoint();
  CheckpointRecord checkpoint = target->DescribeState();
  checkpoint.redo_lsn = redo_lsn;

  // The record counts only once the master points to it, so it may be logged early. One sync then
  // serves both the record and the write-ahead rule of the pages.
  const lsn_t checkpoint_lsn = log->Append(checkpoint.ToRecord());
  log->Flush(checkpoint_lsn);

  for (const page_id_t page_id : target->ListDirtyPages()) {
    target->WriteDirtyPage(page_id);
  }
  target->SyncPages();  // Even if none was dirty: an eviction does not sync.

  // All that the new checkpoint relies on is durable. Put it in force.
  file->SetMaster({.checkpoint_lsn = checkpoint_lsn, .start_lsn = OldestNeededLsn(checkpoint)});
}

CheckpointRecord ReadLastCheckpoint(const LogFile& file) {
  const MasterRecord master = file.GetMaster();
  if (master.checkpoint_lsn == kNoLsn) {
    return {.redo_lsn = master.start_lsn};
  }
  const std::optional<LogRecord> record = ReadRecord(file, master.checkpoint_lsn);
  if (!record) {
    throw Error(ErrorCode::kCorruption, "the checkpoint at LSN {} is unreadable",
                master.checkpoint_lsn);
  }
  return CheckpointRecord::From(*record);
}

}  // namespace tuff
