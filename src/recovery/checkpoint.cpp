#include "recovery/checkpoint.h"

#include <algorithm>

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {

// BEGIN SOLUTION(checkpoint)
namespace {

void WritePages(CheckpointTarget* target, const std::vector<page_id_t>& page_ids) {
  for (const page_id_t page_id : page_ids) {
    target->WriteDirtyPage(page_id);
  }
}

/// Redo reads forwards from the redo point, and undo reads back to each transaction's first record.
lsn_t OldestLsnNeeded(const CheckpointRecord& checkpoint) {
  lsn_t oldest = checkpoint.redo_lsn;
  for (const auto& [txn, entry] : checkpoint.transactions) {
    oldest = std::min(oldest, entry.first_lsn);
  }
  return oldest;
}

}  // namespace
// END SOLUTION

void TakeCheckpoint(CheckpointTarget* target, LogWriter* log, LogFile* file) {
  // BEGIN SOLUTION(checkpoint)
  // The redo point comes first. A page that turns dirty after the list is made has only changes
  // that redo will see.
  const lsn_t redo_lsn = target->MoveRedoPoint();
  WritePages(target, target->ListDirtyPages());
  target->SyncPages();  // Even if none was dirty: an eviction writes, but does not sync.

  CheckpointRecord checkpoint = target->DescribeState();
  checkpoint.redo_lsn = redo_lsn;
  const lsn_t lsn = log->Append(checkpoint.ToRecord());
  // The master record must never point to a record that a crash can take back.
  log->Flush(lsn);
  file->SetMaster({.checkpoint_lsn = lsn, .start_lsn = OldestLsnNeeded(checkpoint)});
  // END SOLUTION
}

CheckpointRecord ReadLastCheckpoint(const LogFile& file) {
  // BEGIN SOLUTION(checkpoint)
  const MasterRecord master = file.GetMaster();
  if (master.checkpoint_lsn == kNoLsn) {
    return {.redo_lsn = master.start_lsn};
  }
  const std::optional<LogRecord> record = ReadRecord(file, master.checkpoint_lsn);
  if (!record) {
    throw Error(ErrorCode::kCorruption, "{} is damaged: its checkpoint at LSN {} is unreadable",
                file.GetPath(), master.checkpoint_lsn);
  }
  return CheckpointRecord::From(*record);
  // END SOLUTION
}

}  // namespace tuff
