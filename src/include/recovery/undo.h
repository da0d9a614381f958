#pragma once

// A store that updates in place must take back the updates of a transaction that does not commit.
// ARIES does that in two steps, beside redo. *Analysis* finds the *losers*: the transactions that a
// crash cut off. *Undo* follows each loser's records backwards, by their `prev_lsn`.
//
// Undo changes pages, so it is logged too. Each update that it undoes gets a *compensation record*,
// whose `undo_next_lsn` says what is left to undo:
//
//   | 10: begin | 20: update | 30: update | 40: compensation of 30, undo next 20 | crash
//
// The next recovery redoes all four, and goes on at 20. So no update is undone twice, however often
// recovery itself crashes.
//
// The engine needs none of this, since no snapshot sees the versions of a loser. It is for the
// InPlaceStore.

#include "recovery/checkpoint_record.h"
#include "recovery/log_file.h"

namespace tuff {

struct LogAnalysis {
  /// The transactions that have neither committed nor ended, as of the end of the log.
  TransactionTable losers{};
  /// Higher than the id of every transaction that the checkpoint or the log knows of.
  txn_id_t next_txn = 1;
};

/// `checkpoint` is the one in force. It reads the log only from that checkpoint's redo point on.
LogAnalysis AnalyzeLog(const LogFile& log, const CheckpointRecord& checkpoint);

/// The store, as undo sees it. Neither call makes the record durable.
class UndoTarget {
 public:
  virtual ~UndoTarget() = default;

  /// Sets the cell `record.update.cell` to `record.update.after`. It appends the record together
  /// with the change to the page, and returns its LSN.
  virtual lsn_t Apply(const LogRecord& record) = 0;
  /// Appends a record that changes no page.
  virtual lsn_t Append(const LogRecord& record) = 0;
};

/// Undoes every update of these transactions that has not been undone yet, and appends a kEnd for
/// each transaction. It serves both recovery and an ordinary abort. All their records so far can be
/// read from `log`, and it throws kCorruption if one cannot.
void UndoTransactions(const LogFile& log, const TransactionTable& losers, UndoTarget* target);

}  // namespace tuff
