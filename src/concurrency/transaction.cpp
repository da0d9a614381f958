#include "concurrency/transaction.h"

#include <algorithm>
#include <utility>

#include "common/error.h"
#include "concurrency/statement.h"
#include "concurrency/transaction_manager.h"
#include "concurrency/versioned_store.h"

namespace tuff {

Transaction::Transaction(TransactionManager* manager, Snapshot snapshot)
    : manager_(manager), snapshot_(std::move(snapshot)) {}

Transaction::~Transaction() {
  if (IsActive()) {
    End(false);
  }
}

void Transaction::Commit() {
  RequireActive();
  if (!footprints_.empty()) {
    try {
      manager_->WriteCommitRecord();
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

const Snapshot& Transaction::GetSnapshot() const {
  RequireActive();
  return running_ != nullptr ? running_->snapshot_ : snapshot_;
}

Snapshot Transaction::FreezeSnapshot() {
  loose_stamp_ = kNever;
  return GetSnapshot();
}

bool Transaction::IsCurrent(Version version) const {
  RequireActive();
  const Version simplified = manager_->GetGarbageRule().Simplify(version);
  return simplified.created != kNever && simplified.removed == kNever;
}

stamp_t Transaction::StampCreation(VersionedStore* store, size_t bytes) {
  RequireActive();
  stamp_t& stamp = running_ != nullptr ? running_->stamp_ : loose_stamp_;
  if (stamp == kNever) {
    stamp = DrawStamp();
  }

  auto footprint = std::find_if(footprints_.begin(), footprints_.end(),
                                [&](const Footprint& f) { return f.store == store; });
  if (footprint == footprints_.end()) {
    footprint = footprints_.insert(footprint, {store});
  }
  if (std::exchange(footprint->last_stamp, stamp) != stamp) {
    footprint->created_bytes_of_last_stamp = 0;
  }
  footprint->created_bytes += bytes;
  footprint->created_bytes_of_last_stamp += bytes;
  return stamp;
}

stamp_t Transaction::StampRemoval(VersionedStore* store, size_t bytes) {
  store->garbage_bytes_ += bytes;
  return StampCreation(store, 0);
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

void Transaction::RequireActive() const {
  if (!IsActive()) {
    throw Error(ErrorCode::kInvalidArgument, "the transaction has already ended");
  }
}

stamp_t Transaction::DrawStamp() {
  if (drawn_ == StampRange{}) {
    drawn_.begin = drawn_.end = manager_->ReserveStamps();
  }
  if (drawn_.end - drawn_.begin == kStampsPerTransaction) {
    throw Error(ErrorCode::kLimitExceeded, "a transaction can hold {} statements that write",
                kStampsPerTransaction);
  }
  const stamp_t stamp = drawn_.end++;
  snapshot_.ShowOwn(drawn_);
  return stamp;
}

void Transaction::UndoStatement(stamp_t stamp) {
  snapshot_.Hide({stamp, stamp + 1});
  manager_->MarkUndone({stamp, stamp + 1});
  LeaveGarbage(stamp);
  if (manager_->ShrinkUndoneSet()) {
    // No page mentions an undone stamp any more, so the snapshot need not either.
    snapshot_ = Snapshot(snapshot_.GetHorizon(), manager_->undone_);
    snapshot_.ShowOwn(drawn_);
  }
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

void Transaction::End(bool committed) {
  TransactionManager* manager = std::exchange(manager_, nullptr);
  manager->active_ = nullptr;
  if (!committed && drawn_ != StampRange{}) {
    manager->MarkUndone({drawn_.begin, drawn_.begin + kStampsPerTransaction});
    LeaveGarbage(kNever);
  }
  // The actions may destroy stores, so nothing below may use a footprint's.
  for (; !end_actions_.empty(); end_actions_.pop_back()) {
    end_actions_.back()(committed);
  }
  if (!footprints_.empty()) {
    manager->SweepWhereWorthwhile();
  }
  manager->FlushLeftovers();
}

}  // namespace tuff
