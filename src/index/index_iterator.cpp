#include "index/index_iterator.h"

#include "common/error.h"
#include "concurrency/transaction.h"
#include "index/index.h"

namespace tuff {

IndexIterator::IndexIterator(const Index* index, Transaction* txn, ByteRange range)
    : index_(index), txn_(txn), snapshot_(txn->FreezeSnapshot()), unread_(std::move(range)) {}

bool IndexIterator::Next() {
  while (next_in_batch_ == batch_.size()) {
    batch_.clear();
    next_in_batch_ = 0;
    if (unread_.IsEmpty()) {
      return false;
    }
    txn_->ThrowIfCancelled();
    constexpr size_t kUsualBatch = 128;
    batch_.reserve(kUsualBatch);
    index_->ReadBatch(snapshot_, &unread_, &batch_);
  }
  ++next_in_batch_;
  ++txn_->GetReadCounts().index_entries;
  return true;
}

RID IndexIterator::GetRID() const {
  if (next_in_batch_ == 0) {
    throw Error(ErrorCode::kInvalidArgument,
                "the IndexIterator is not on an entry: use it only after its Next() returned true");
  }
  return batch_[next_in_batch_ - 1];
}

}  // namespace tuff
