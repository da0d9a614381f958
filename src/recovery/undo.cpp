#include "recovery/undo.h"

#include <algorithm>
#include <queue>

#include "common/error.h"
#include "recovery/log_reader.h"

namespace tuff {

// BEGIN SOLUTION(undo)
namespace {

LogRecord ReadRecordToUndo(const LogFile& log, lsn_t lsn) {
  std::optional<LogRecord> record = ReadRecord(log, lsn);
  if (!record) {
    throw Error(ErrorCode::kCorruption, "undo needs the record at LSN {}, which {} lacks", lsn,
                log.GetPath());
  }
  return std::move(*record);
}

LogRecord CompensationFor(const LogRecord& record, lsn_t last_lsn) {
  const CellUpdate& update = record.update;
  return {.type = RecordType::kCompensation,
          .txn = record.txn,
          .prev_lsn = last_lsn,
          .undo_next_lsn = record.prev_lsn,
          .update = {.cell = update.cell, .before = update.after, .after = update.before}};
}

}  // namespace
// END SOLUTION

LogAnalysis AnalyzeLog(const LogFile& log, const CheckpointRecord& checkpoint) {
  // BEGIN SOLUTION(undo)
  // The checkpoint's table is from some moment after the redo point. The scan starts before that
  // moment, so it has the last word on every transaction that it meets.
  LogAnalysis analysis{checkpoint.transactions, checkpoint.next_txn};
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
    entry.last_lsn = lsn;
  });
  return analysis;
  // END SOLUTION
}

void UndoTransactions(const LogFile& log, const TransactionTable& losers, UndoTarget* target) {
  // BEGIN SOLUTION(undo)
  // The latest record of all comes first, so the log is read backwards just once.
  std::priority_queue<lsn_t> to_undo;
  std::map<txn_id_t, lsn_t> last_lsns;
  for (const auto& [txn, entry] : losers) {
    to_undo.push(entry.last_lsn);
    last_lsns[txn] = entry.last_lsn;
  }

  while (!to_undo.empty()) {
    const LogRecord record = ReadRecordToUndo(log, to_undo.top());
    to_undo.pop();
    lsn_t& last_lsn = last_lsns[record.txn];
    if (record.type == RecordType::kUpdate) {
      last_lsn = target->Apply(CompensationFor(record, last_lsn));
    }
    const lsn_t next =
        record.type == RecordType::kCompensation ? record.undo_next_lsn : record.prev_lsn;
    if (next != kNoLsn) {
      to_undo.push(next);
    } else {
      target->Append({.type = RecordType::kEnd, .txn = record.txn, .prev_lsn = last_lsn});
    }
  }
  // END SOLUTION
}

}  // namespace tuff
