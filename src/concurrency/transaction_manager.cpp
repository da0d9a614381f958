#include "concurrency/transaction_manager.h"

#include <algorithm>

#include "buffer/page_allocator.h"
#include "common/error.h"
#include "recovery/logged_page_store.h"

namespace tuff {
namespace {

/// Finding lost pages takes a read of the whole file. In a larger one that waits for a VACUUM, so
/// that the time of a recovery depends only on the log.
constexpr page_id_t kMostPagesToSearchOnOpening = 4096;

txn_id_t NumberOf(const StampRange& drawn) { return drawn.begin / kStampsPerTransaction; }

CommitRecord LastCommitOf(PageStore* store) {
  CommitRecord stored = CommitRecord::Decode(store->GetHeader().commit_record);
  if (const LoggedPageStore* log = store->GetLog(); log != nullptr && log->WasRecovered()) {
    log->ScanRecoveredLog([&](lsn_t /*lsn*/, const LogRecord& record) { stored.Replay(record); });
    stored.may_have_lost_pages = true;
  }
  return stored;
}

}  // namespace

TransactionManager::TransactionManager(PageAllocator* allocator, bool sync_commits)
    : TransactionManager(allocator, sync_commits, LastCommitOf(&allocator->GetPool()->GetStore())) {
}

TransactionManager::TransactionManager(PageAllocator* allocator, bool sync_commits,
                                       CommitRecord stored)
    : allocator_(allocator),
      pool_(allocator->GetPool()),
      log_(pool_->GetStore().GetLog()),
      sync_commits_(sync_commits),
      collector_(this, stored.may_have_lost_pages),
      next_stamp_(stored.next_stamp),
      running_(std::make_shared<StampSet>()),
      undone_(std::make_shared<StampSet>(std::move(stored.undone))) {
  if (log_ != nullptr) {
    log_->SetCommitRecordSource([this] { return GetCommitRecord().Encode(); });
  }
}

std::unique_ptr<Transaction> TransactionManager::Begin(Isolation isolation) {
  std::unique_ptr<Transaction> txn(new Transaction(this, isolation));
  const std::lock_guard state(state_lock_);
  TakeSnapshot(txn.get());
  active_.push_back(txn.get());
  return txn;
}

void TransactionManager::FinishRecovery() {
  const WriteLatch latch = LatchWrites();
  if (pool_->PageCount() <= kMostPagesToSearchOnOpening) {
    TryHousekeeping([&] { collector_.ReclaimLostPages(); });
  }
  if (log_ != nullptr && log_->WasRecovered()) {
    TryHousekeeping([&] { log_->Checkpoint(); });
  }
}

void TransactionManager::Vacuum() {
  const WriteLatch latch = LatchWrites();
  collector_.CollectEverything();
  if (log_ == nullptr) {
    return;
  }
  collector_.SaveGarbageEstimates();
  try {
    allocator_->ShrinkFile();
  } catch (const Error&) {
    collector_.NoteLostPages();
    throw;
  }
}

void TransactionManager::AbortAll() {
  while (!active_.empty()) {
    active_.back()->Abort();
  }
}

void TransactionManager::Close() {
  const WriteLatch latch = LatchWrites();
  if (log_ != nullptr) {
    collector_.FreeRetiredStores();
    TryHousekeeping([&] { collector_.SaveGarbageEstimates(); });
    CommitRecord record = GetCommitRecord();
    record.may_have_lost_pages = collector_.MayHaveLostPages();
    log_->Close(record.Encode());
  }
}

CommitRecord TransactionManager::GetCommitRecord() const {
  const std::lock_guard state(state_lock_);
  CommitRecord record{next_stamp_, *running_};
  for (const Transaction* txn : active_) {
    if (txn->is_in_log_) {
      record.undone.Remove(AllStampsFrom(txn->drawn_.begin));
    }
  }
  for (const StampRange& range : undone_->Ranges()) {
    record.undone.Add(range);
  }
  return record;
}

void TransactionManager::RenewSnapshot(Transaction* txn) {
  const std::lock_guard state(state_lock_);
  TakeSnapshot(txn);
}

void TransactionManager::LogCommit(Transaction* txn) {
  if (log_ == nullptr) {
    return;
  }
  log_->PrepareToChange();
  // Each change of state comes before its record. So a checkpoint knows of all that lies before its
  // redo point.
  std::unique_lock state(state_lock_);
  txn->is_in_log_ = true;
  std::string undone = CommitRecord::EncodeUndoneStatements(txn->drawn_.begin, *undone_);
  state.unlock();
  log_->LogCommit(NumberOf(txn->drawn_), std::move(undone), sync_commits_, [&] {
    const std::lock_guard taking_back(state_lock_);
    txn->is_in_log_ = false;
  });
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
  CheckpointIfDue();
  const WriteLatch latch = LatchWrites();
  collector_.CollectWhereWorthwhile();
  locks_.ForgetNames(LastCommitSeenByAll());
  if (log_ != nullptr && estimates_saved_at_ != log_->GetRedoLsn()) {
    estimates_saved_at_ = log_->GetRedoLsn();
    TryHousekeeping([&] { collector_.SaveGarbageEstimates(); });
  }
}

void TransactionManager::CheckpointIfDue() {
  if (log_ != nullptr) {
    log_->CheckpointIfDue();
  }
}

void TransactionManager::ReserveStamps(Transaction* txn) {
  if (next_stamp_ >= kNever - kStampsPerTransaction) {
    throw Error(ErrorCode::kLimitExceeded, "the database has used up its 2^40 transactions");
  }
  if (log_ != nullptr) {
    log_->RequireWritable();
    log_->PrepareToChange();
  }
  txn->drawn_ = {next_stamp_, next_stamp_};
  txn->first_open_stamp_ = next_stamp_;
  writers_.emplace(next_stamp_, txn);

  std::unique_lock state(state_lock_);
  next_stamp_ += kStampsPerTransaction;
  PublishWriters();
  state.unlock();
  if (log_ != nullptr) {
    log_->LogBegin(NumberOf(txn->drawn_));
  }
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
