#include "concurrency/transaction_manager.h"

#include "buffer/buffer_pool.h"
#include "common/error.h"
#include "common/logger.h"
#include "concurrency/versioned_store.h"

namespace tuff {
namespace {

// The commit record: | next stamp (8) | undone range (16) | undone range (16) | ...
constexpr size_t kMaxUndoneRanges =
    (FileHeader::kMaxCommitRecordSize - sizeof(stamp_t)) / sizeof(StampRange);

/// Runs housekeeping whose failure must not fail the caller's work. Returns whether it finished.
bool TryHousekeeping(FunctionRef<void()> work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    LOG_DEBUG("housekeeping put off: {}", error.what());
    return false;
  }
}

}  // namespace

TransactionManager::TransactionManager(BufferPool* pool, Durability durability)
    : pool_(pool), durability_(durability) {
  const std::string& record = pool->GetCommitRecord();
  auto undone = std::make_shared<StampSet>();
  if (record.size() >= sizeof(stamp_t)) {
    next_stamp_ = Load<stamp_t>(record.data());
  }
  for (size_t at = sizeof(stamp_t); at + sizeof(StampRange) <= record.size();
       at += sizeof(StampRange)) {
    undone->Add(Load<StampRange>(&record[at]));
  }
  undone_ = std::move(undone);
}

std::unique_ptr<Transaction> TransactionManager::Begin() {
  if (active_ != nullptr) {
    throw Error(ErrorCode::kInvalidArgument,
                "another transaction is active: commit or abort it first");
  }
  std::unique_ptr<Transaction> txn(new Transaction(this, Snapshot(next_stamp_, undone_)));
  active_ = txn.get();
  return txn;
}

void TransactionManager::Vacuum() {
  written_to_ = true;
  for (VersionedStore* store : stores_) {
    store->CollectGarbage();
  }
  ForgetUndoneStamps();
  if (active_ == nullptr) {
    FlushLeftovers();
  }
}

void TransactionManager::Checkpoint() {
  if (active_ != nullptr) {
    active_->Abort();
  }
  if (durability_ == Durability::kDurable && (written_to_ || pool_->NeedsFlush())) {
    for (VersionedStore* store : stores_) {
      store->SaveGarbageEstimate();
    }
    WriteCommitRecord();
    written_to_ = false;
  }
}

GarbageRule TransactionManager::GetGarbageRule() const {
  return {undone_.get(), active_ != nullptr ? active_->snapshot_.GetHorizon() : next_stamp_};
}

stamp_t TransactionManager::ReserveStamps() {
  if (next_stamp_ >= kNever - kStampsPerTransaction) {
    throw Error(ErrorCode::kLimitExceeded, "the database has used up its 2^40 transactions");
  }
  written_to_ = true;
  return std::exchange(next_stamp_, next_stamp_ + kStampsPerTransaction);
}

void TransactionManager::MarkUndone(StampRange range) {
  auto undone = std::make_shared<StampSet>(*undone_);
  undone->Add(range);
  undone_ = std::move(undone);
}

void TransactionManager::WriteCommitRecord() {
  if (durability_ == Durability::kTemporary) {
    return;
  }
  if (undone_->Ranges().size() > kMaxUndoneRanges) {
    ForgetUndoneStamps();
  }
  std::string record(sizeof(stamp_t) + undone_->Ranges().size() * sizeof(StampRange), '\0');
  Store(record.data(), next_stamp_);
  size_t at = sizeof(stamp_t);
  for (const StampRange& range : undone_->Ranges()) {
    Store(&record[at], range);
    at += sizeof(StampRange);
  }
  pool_->Flush(std::move(record));
}

void TransactionManager::SweepWhereWorthwhile() {
  TryHousekeeping([&] {
    for (VersionedStore* store : stores_) {
      if (store->IsWorthSweeping()) {
        store->CollectGarbage();
      }
    }
  });
  ShrinkUndoneSet();
}

void TransactionManager::FlushLeftovers() {
  if (pool_->NeedsFlush()) {
    TryHousekeeping([&] { WriteCommitRecord(); });
  }
}

bool TransactionManager::ShrinkUndoneSet() {
  return undone_->Ranges().size() > kMaxUndoneRanges / 2 &&
         TryHousekeeping([&] { ForgetUndoneStamps(); });
}

void TransactionManager::ForgetUndoneStamps() {
  for (VersionedStore* store : stores_) {
    if (store->may_hold_undone_stamps_) {
      store->CollectGarbage();
    }
  }
  undone_ = std::make_shared<StampSet>();
}

}  // namespace tuff
