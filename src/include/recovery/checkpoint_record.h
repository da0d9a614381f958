#pragma once

#include <map>
#include <string>

#include "recovery/log_record.h"

namespace tuff {

struct TransactionEntry {
  lsn_t first_lsn = kNoLsn;  ///< Of its kBegin.
  lsn_t last_lsn = kNoLsn;   ///< Of its latest record, of whatever type.

  bool operator==(const TransactionEntry&) const = default;
};

/// The transactions that have a kBegin, and neither a kCommit nor a kEnd.
using TransactionTable = std::map<txn_id_t, TransactionEntry>;

/// What a record of type kCheckpoint says.
struct CheckpointRecord {
  /// Throws kCorruption if the record is of another type.
  static CheckpointRecord From(const LogRecord& record);
  LogRecord ToRecord() const;

  /// The *redo point*. Every change before it is durable in the database file.
  lsn_t redo_lsn = kNoLsn;

  // The rest was true at some moment between the redo point and the record itself.

  /// Those that undo may have to roll back. The engine needs no undo, and lists none.
  TransactionTable transactions{};
  /// No transaction has had this id, or a higher one.
  txn_id_t next_txn = 1;
  /// Whatever else the store needs after a crash.
  std::string data{};
};

}  // namespace tuff
