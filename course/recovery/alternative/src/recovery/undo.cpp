#include "recovery/undo.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {
namespace {

/// A record of a chain must be there, so a missing one means a damaged log.
LogRecord ReadChainRecord(const LogFile& log, lsn_t lsn) {
  std::optional<LogRecord> record = ReadRecord(log, lsn);
  if (!record) {
    throw Error(ErrorCode::kCorruption, "undo cannot read the record at LSN {}", lsn);
  }
  return std::move(*record);
}

/// The record that takes `update` back, and follows the one at `prev_lsn` in its transaction.
LogRecord MakeCompensation(const LogRecord& update, lsn_t prev_lsn) {
  const CellUpdate& done = update.update;
  return {.type = RecordType::kCompensation,
          .txn = update.txn,
          .prev_lsn = prev_lsn,
          .undo_next_lsn = update.prev_lsn,
          .update = {.cell = done.cell, .before = done.after, .after = done.before}};
}

/// Rolls back one transaction. `last_lsn` moves forwards as we log, and `next_lsn` backwards.
void UndoTransaction(const LogFile& log, txn_id_t txn, lsn_t last_lsn, UndoTarget* target) {
  lsn_t next_lsn = last_lsn;
  while (next_lsn != kNoLsn) {
    const LogRecord record = ReadChainRecord(log, next_lsn);
    if (record.type == RecordType::kUpdate) {
      last_lsn = target->Apply(MakeCompensation(record, last_lsn));
    }
    // A compensation leads past the updates that an earlier attempt has undone.
    next_lsn = record.type == RecordType::kCompensation ? record.undo_next_lsn : record.prev_lsn;
  }
  target->Append({.type = RecordType::kEnd, .txn = txn, .prev_lsn = last_lsn});
}

}  // namespace

LogAnalysis AnalyzeLog(const LogFile& log, const CheckpointRecord& checkpoint) {
  LogAnalysis analysis{.losers = checkpoint.transactions, .next_txn = checkpoint.next_txn};
  // The table may be as old as the redo point. Replaying what it knows already does no harm.
  ScanLog(log, checkpoint.redo_lsn, [&](lsn_t lsn, const LogRecord& record) {
    if (record.txn == kNoTxn) {
      return;
    }
    analysis.next_txn = std::max(analysis.next_txn, record.txn + 1);
    if (record.type == RecordType::kCommit || record.type == RecordType::kEnd) {
      analysis.losers.erase(record.txn);
      return;
    }
    TransactionEntry& entry = analysis.losers[record.txn];
    if (record.type == RecordType::kBegin) {
      entry.first_lsn = lsn;
    }
    entry.last_lsn = std::max(entry.last_lsn, lsn);
  });
  return analysis;
}

void UndoTransactions(const LogFile& log, const TransactionTable& losers, UndoTarget* target) {
  // Losers share no cell, so their order does not matter.
  for (const auto& [txn, entry] : losers) {
    UndoTransaction(log, txn, entry.last_lsn, target);
  }
}

}  // namespace tuff
