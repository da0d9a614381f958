// A stand-in for task checkpoint of the assignment `recovery`. Only the checkpoint with which the
// engine starts an empty log ever comes into force. So no page is written, the log grows until the
// database is closed, and recovery reads all of it.

#include "recovery/checkpoint.h"

#include "recovery/log_reader.h"

namespace tuff {
namespace stand_in {

void MarkStartOfLog(CheckpointRecord first, LogWriter* log, LogFile* file) {
  const lsn_t start = first.redo_lsn = file->GetMaster().start_lsn;
  const MasterRecord for_ever{log->GetEndLsn(), start};
  log->Flush(log->Append(first.ToRecord()));
  file->SetMaster(for_ever);
}

}  // namespace stand_in

void TakeCheckpoint(CheckpointTarget* target, LogWriter* log, LogFile* file) {
  target->MoveRedoPoint();  // Or the engine would ask again at once.
  if (file->GetMaster().checkpoint_lsn == kNoLsn) {
    stand_in::MarkStartOfLog(target->DescribeState(), log, file);
  }
}

CheckpointRecord ReadLastCheckpoint(const LogFile& file) {
  const MasterRecord master = file.GetMaster();
  LogRecord wanted;  // If it is not found, From throws.
  ScanLog(file, master.start_lsn, [&](lsn_t place, const LogRecord& each) {
    if (place == master.checkpoint_lsn) {
      wanted = each;
    }
  });
  return CheckpointRecord::From(wanted);
}

}  // namespace tuff
