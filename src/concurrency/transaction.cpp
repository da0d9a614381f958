#include "concurrency/transaction.h"

#include <algorithm>
#include <utility>

#include "common/error.h"
#include "concurrency/statement.h"
#include "concurrency/transaction_manager.h"
#include "concurrency/versioned_store.h"

namespace tuff {

Transaction::~Transaction() {
  if (IsActive()) {
    End(false);
  }
}

void Transaction::Commit() {
  RequireActive();
  if (drawn_ != StampRange{}) {
    try {
      manager_->LogCommit(this);
    } catch (...) {
      End(false);
      throw;
    }
  }
  End(true);
}

void Transaction::Abort() {
  RequireActive();
  End(false);
}

void Transaction::NextStatement(int conflicts) {
  RequireActive();
  conflicts_in_a_row_ = conflicts;
  loose_stamp_ = kNever;
  first_open_stamp_ = drawn_.end;
  if (isolation_ == Isolation::kReadCommitted) {
    manager_->RenewSnapshot(this);
  }
  for (Footprint& footprint : footprints_) {
    if (footprint.store->IsWorthSweeping(footprint.superseded_bytes)) {
      const WriteLatch latch = BeginChange();
      manager_->collector_.TrySweep(footprint.store);
      footprint.superseded_bytes = 0;
    }
  }
}

const Snapshot& Transaction::GetSnapshot() const {
  RequireActive();
  return running_ != nullptr ? running_->snapshot_ : snapshot_;
}

Snapshot Transaction::FreezeSnapshot() {
  loose_stamp_ = kNever;
  return GetSnapshot();
}

void Transaction::LockStore(VersionedStore* store, LockMode mode) {
  WriteLatch latch = BeginChange();
  manager_->locks_.Acquire(this, &store->lock_, mode, &latch);
  changes_schema_ = changes_schema_ || mode == LockMode::kRedefine;
}

void Transaction::LockName(const std::string& name, LockMode mode) {
  WriteLatch latch = BeginChange();
  manager_->locks_.Acquire(this, manager_->locks_.LockOfName(name), mode, &latch);
  changes_schema_ = changes_schema_ || mode == LockMode::kRedefine;
}

void Transaction::AtEnd(std::function<void(bool)> action) {
  RequireActive();
  end_actions_.push_back(std::move(action));
}

void Transaction::IfStatementIsUndone(std::function<void()> action) {
  if (running_ != nullptr) {
    running_->undo_actions_.push_back(std::move(action));
  }
}

void Transaction::FailAsCancelled() {
  throw Error(ErrorCode::kCancelled, "the statement was cancelled");
}

void Transaction::ShowWaiting(bool waiting) const {
  if (signals_ != nullptr) {
    signals_->waiting = waiting;
  }
}

void Transaction::RequireActive() const {
  if (!IsActive()) {
    throw Error(ErrorCode::kInvalidArgument, "the transaction has already ended");
  }
}

TransactionManager& Transaction::GetManager() const {
  RequireActive();
  return *manager_;
}

WriteLatch Transaction::BeginChange() {
  is_writer_ = true;
  GetManager().CheckpointIfDue();  // Before the latch, so that other writers go on meanwhile.
  return manager_->LatchWrites();
}

void Transaction::UndoStatement(stamp_t stamp) {
  const WriteLatch latch = BeginChange();
  LeaveGarbage(stamp);
  manager_->UndoStatement(this, stamp);
}

void Transaction::End(bool committed) {
  TransactionManager* manager = manager_;
  is_writer_ ? manager->EndWriter(this, committed) : manager->EndReader(this);
  manager_ = nullptr;
  for (; !end_actions_.empty(); end_actions_.pop_back()) {
    end_actions_.back()(committed);
  }
  if (is_writer_) {
    manager->KeepHouse();
  }
}

stamp_t Transaction::CurrentStamp() {
  stamp_t& stamp = running_ != nullptr ? running_->stamp_ : loose_stamp_;
  if (stamp != kNever) {
    return stamp;
  }
  if (drawn_ == StampRange{}) {
    manager_->ReserveStamps(this);
  }
  if (drawn_.end - drawn_.begin == kStampsPerTransaction) {
    throw Error(ErrorCode::kLimitExceeded, "a transaction can hold {} statements that write",
                kStampsPerTransaction);
  }
  stamp = drawn_.end++;
  snapshot_.ShowOwn(drawn_);
  return stamp;
}

Transaction::Footprint& Transaction::FootprintIn(VersionedStore* store) {
  const auto found = std::find_if(footprints_.begin(), footprints_.end(),
                                  [&](const Footprint& f) { return f.store == store; });
  return found != footprints_.end() ? *found : footprints_.emplace_back(Footprint{store});
}

void Transaction::LeaveGarbage(stamp_t stamp) {
  for (Footprint& footprint : footprints_) {
    if (stamp == kNever) {
      footprint.store->garbage_bytes_ += footprint.created_bytes;
    } else if (footprint.last_stamp == stamp) {
      footprint.store->garbage_bytes_ += footprint.created_bytes_of_last_stamp;
      footprint.created_bytes -= footprint.created_bytes_of_last_stamp;
    }
    footprint.store->may_hold_undone_stamps_ = true;
  }
}

}  // namespace tuff
