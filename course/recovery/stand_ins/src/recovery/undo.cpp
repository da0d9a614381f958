// A stand-in for task undo of the assignment `recovery`. Only the InPlaceStore needs undo, and no
// other assignment uses that. So it does nothing but say so.

#include "recovery/undo.h"

#include "common/error.h"

namespace tuff {

LogAnalysis AnalyzeLog(const LogFile& /*log*/, const CheckpointRecord& /*checkpoint*/) {
  throw NotImplemented("undo of assignment recovery");
}

void UndoTransactions(const LogFile& /*log*/, const TransactionTable& /*losers*/,
                      UndoTarget* /*target*/) {
  throw NotImplemented("undo of assignment recovery");
}

}  // namespace tuff
