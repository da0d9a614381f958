#include "concurrency/transaction_manager.h"

#include <algorithm>

#include "buffer/page_allocator.h"
#include "common/error.h"

namespace tuff {
namespace {

StampRange AllStampsFrom(stamp_t first) { return {first, first + kStampsPerTransaction}; }

CommitRecord LastCommitOf(const PageStore& store) {
  return CommitRecord::Decode(store.GetHeader().commit_record);
}

}  // namespace

TransactionManager::TransactionManager(PageAllocator* allocator, bool sync_commits)
    : TransactionManager(allocator, sync_commits, LastCommitOf(allocator->GetPool()->GetStore())) {}

TransactionManager::TransactionManager(PageAllocator* allocator, bool sync_commits,
                                       CommitRecord stored)
    : allocator_(allocator),
      pool_(allocator->GetPool()),
      sync_commits_(sync_commits),
      collector_(this, stored.may_have_lost_pages),
      next_stamp_(stored.next_stamp),
      running_(std::make_shared<StampSet>()),
      undone_(std::make_shared<StampSet>(std::move(stored.undone))) {}

std::unique_ptr<Transaction> TransactionManager::Begin(Isolation isolation) {
  std::unique_ptr<Transaction> txn(new Transaction(this, isolation));
  const std::lock_guard state(state_lock_);
  TakeSnapshot(txn.get());
  active_.push_back(txn.get());
  return txn;
}

void TransactionManager::FinishRecovery() {
  const WriteLatch latch = LatchWrites();
  TryHousekeeping([&] { collector_.ReclaimLostPages(); });
  if (pool_->GetStore().WantsCheckpoint()) {
    TryHousekeeping([&] { Checkpoint(); });
  }
}

void TransactionManager::Vacuum() {
  const WriteLatch latch = LatchWrites();
  collector_.CollectEverything();
  written_to_ = true;
  Checkpoint();
}

void TransactionManager::AbortAll() {
  while (!active_.empty()) {
    active_.back()->Abort();
  }
}

void TransactionManager::Close() {
  const WriteLatch latch = LatchWrites();
  if (pool_->GetStore().IsPersistent()) {
    collector_.FreeRetiredStores();
    Checkpoint();
    pool_->GetStore().Close();
  }
}

void TransactionManager::RenewSnapshot(Transaction* txn) {
  const std::lock_guard state(state_lock_);
  TakeSnapshot(txn);
}

void TransactionManager::LogCommit(Transaction* txn) {
  if (!pool_->GetStore().IsPersistent()) {
    return;
  }
  WriteLatch latch = LatchWrites();
  txn->is_in_log_ = true;
  commit_number_t commit = 0;
  try {
    commit = FlushPages();
  } catch (...) {
    txn->is_in_log_ = false;
    throw;
  }
  latch.unlock();
  if (sync_commits_) {
    pool_->GetStore().Sync(commit);
  }
}

void TransactionManager::EndReader(Transaction* txn) {
  const std::lock_guard state(state_lock_);
  std::erase(active_, txn);
}

void TransactionManager::EndWriter(Transaction* txn, bool committed) {
  const WriteLatch latch = LatchWrites();
  const bool has_stamps = writers_.erase(txn->drawn_.begin) > 0;
  if (!committed) {
    txn->LeaveGarbage(kNever);
  }
  {
    const std::lock_guard state(state_lock_);
    if (committed) {
      ++commits_;
      schema_version_ += txn->changes_schema_ ? 1 : 0;
    } else if (has_stamps) {
      MarkUndone(AllStampsFrom(txn->drawn_.begin));
    }
    PublishWriters();
    std::erase(active_, txn);
  }
  locks_.ReleaseAll(txn, committed ? commits_ : 0);
}

void TransactionManager::KeepHouse() {
  const WriteLatch latch = LatchWrites();
  collector_.CollectWhereWorthwhile();
  locks_.ForgetNames(LastCommitSeenByAll());
  if (pool_->GetStore().WantsCheckpoint()) {
    TryHousekeeping([&] { Checkpoint(); });
  }
}

void TransactionManager::ReserveStamps(Transaction* txn) {
  if (next_stamp_ >= kNever - kStampsPerTransaction) {
    throw Error(ErrorCode::kLimitExceeded, "the database has used up its 2^40 transactions");
  }
  written_to_ = true;
  txn->drawn_ = {next_stamp_, next_stamp_};
  txn->first_open_stamp_ = next_stamp_;
  writers_.emplace(next_stamp_, txn);

  const std::lock_guard state(state_lock_);
  next_stamp_ += kStampsPerTransaction;
  PublishWriters();
}

void TransactionManager::UndoStatement(Transaction* txn, stamp_t stamp) {
  {
    const std::lock_guard state(state_lock_);
    MarkUndone({stamp, stamp + 1});
  }
  collector_.ShrinkUndoneSet();
  txn->snapshot_.SetUndone(undone_);
  locks_.WakeWaitersFor(txn);
}

Transaction* TransactionManager::FindWriter(stamp_t stamp) const {
  const auto writer = writers_.find(TransactionOf(stamp));
  return writer != writers_.end() ? writer->second : nullptr;
}

GarbageRule TransactionManager::GetGarbageRule() const {
  GarbageRule rule{undone_.get(), next_stamp_};
  for (const auto& [first, txn] : writers_) {
    rule.open.Add({txn->first_open_stamp_, AllStampsFrom(first).end});
  }
  const std::lock_guard state(state_lock_);
  for (const Transaction* txn : active_) {
    rule.settled_below = std::min(rule.settled_below, txn->settled_below_);
  }
  return rule;
}

uint64_t TransactionManager::LastCommitSeenByAll() const {
  const std::lock_guard state(state_lock_);
  uint64_t seen = commits_;
  for (const Transaction* txn : active_) {
    seen = std::min(seen, txn->commits_seen_);
  }
  return seen;
}

void TransactionManager::ForgetUndoneStamps() {
  const std::lock_guard state(state_lock_);
  undone_ = std::make_shared<StampSet>();
}

commit_number_t TransactionManager::FlushPages() {
  CommitRecord record{next_stamp_, *undone_, collector_.MayHaveLostPages()};
  for (const auto& [first, txn] : writers_) {
    if (!txn->is_in_log_) {
      record.undone.Add(AllStampsFrom(first));
    }
  }
  pool_->FlushAll();
  return pool_->GetStore().Commit(
      {pool_->PageCount(), allocator_->GetFirstFreePage(), record.Encode()});
}

void TransactionManager::Checkpoint() {
  if (!pool_->GetStore().IsPersistent()) {
    return;
  }
  // In this order, since another thread's eviction may take a page from the pool to the store.
  if (written_to_ || pool_->HasDirtyPages() || pool_->GetStore().HasUncommittedPages()) {
    TryHousekeeping([&] { collector_.SaveGarbageEstimates(); });
    FlushPages();
    written_to_ = !writers_.empty();
  }
  pool_->GetStore().Checkpoint();
}

void TransactionManager::TakeSnapshot(Transaction* txn) const {
  txn->snapshot_ = Snapshot(next_stamp_, running_, undone_);
  txn->snapshot_.ShowOwn(txn->drawn_);
  txn->settled_below_ = txn->snapshot_.GetSettledBelow();
  txn->commits_seen_ = commits_;
  txn->schema_version_ = schema_version_;
}

void TransactionManager::MarkUndone(StampRange range) {
  auto undone = std::make_shared<StampSet>(*undone_);
  undone->Add(range);
  undone_ = std::move(undone);
}

void TransactionManager::PublishWriters() {
  auto running = std::make_shared<StampSet>();
  for (const auto& first_and_txn : writers_) {
    running->Add(AllStampsFrom(first_and_txn.first));
  }
  running_ = std::move(running);
}

}  // namespace tuff
