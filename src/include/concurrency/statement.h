#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "concurrency/transaction.h"

namespace tuff {

/// One atomic step of a transaction. It reads the database as it was when the Statement was made,
/// never seeing its own writes, and if it fails none of them count. The transaction goes on.
///
///   Statement statement(txn);
///   statement.Run([&] { heap->InsertTuple(txn, row); ... });
///
/// Run may be called many times, which is how a query is resumed for each row, and other
/// statements of the transaction may run in between.
class Statement {
 public:
  /// One that is made while another runs sees what that one has written so far.
  explicit Statement(Transaction* txn) : txn_(txn), snapshot_(txn->snapshot_) {
    txn->RequireActive();
    txn->loose_stamp_ = kNever;
  }
  Statement(const Statement&) = delete;
  Statement& operator=(const Statement&) = delete;

  /// Returns `work()`. If that throws, undoes all that the statement has written, and rethrows.
  template <typename Work>
  auto Run(Work work) {
    txn_->RequireActive();
    const Running running(this);
    try {
      return work();
    } catch (...) {
      Undo();
      throw;
    }
  }

  /// Discards all that the statement has written.
  void Undo() {
    if (stamp_ != kNever && txn_->IsActive()) {
      txn_->UndoStatement(std::exchange(stamp_, kNever));
      for (; !undo_actions_.empty(); undo_actions_.pop_back()) {
        undo_actions_.back()();
      }
    }
  }

 private:
  friend class Transaction;

  /// Makes a statement its transaction's running one for a scope.
  class Running {
   public:
    explicit Running(Statement* statement)
        : txn_(statement->txn_), outer_(std::exchange(txn_->running_, statement)) {}
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;
    ~Running() { txn_->running_ = outer_; }

   private:
    Transaction* txn_;
    Statement* outer_;
  };

  Transaction* txn_;
  Snapshot snapshot_;
  stamp_t stamp_ = kNever;  // Drawn at the first write.
  std::vector<std::function<void()>> undo_actions_;
};

}  // namespace tuff
