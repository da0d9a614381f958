#include "execution/read_ahead.h"

#include <utility>

namespace tuff {
namespace {

/// Such a key is cheap to evaluate twice, and cannot fail.
bool IsJustColumns(const ExpressionList& key) {
  for (size_t i = 0; i < key.Size(); ++i) {
    if (key[i].GetKind() != ExpressionKind::kColumn) {
      return false;
    }
  }
  return true;
}

}  // namespace

const ExpressionList* ReadAhead::KeyFor(const AbstractPlanNode& parent, size_t position) {
  if (parent.GetType() != PlanType::kHashJoin) {
    return nullptr;
  }
  const auto& join = static_cast<const HashJoinPlanNode&>(parent);
  const ExpressionList& key = position == 0 ? join.GetOuterKey() : join.GetInnerKey();
  return IsJustColumns(key) ? &key : nullptr;
}

void ReadAhead::Init() {
  rows_passed_ = batch_size_ = next_ = 0;
  has_started_ = false;
  error_ = nullptr;
  child_.Init();
}

bool ReadAhead::Next(Tuple* tuple, RID* rid) {
  if (!has_started_) {
    has_started_ = ++rows_passed_ % kRowsBeforeStart == 0 && table_ != nullptr &&
                   table_->Bytes() > kCachedBytes;
    return child_.Next(tuple, rid);
  }
  if (next_ == batch_size_ && error_ == nullptr) {
    PullBatch();
  }
  if (next_ < batch_size_) {
    std::swap(*tuple, batch_[next_++]);
    return true;
  }
  if (error_ != nullptr) {
    std::rethrow_exception(error_);
  }
  return false;
}

void ReadAhead::PullBatch() {
  std::array<uint64_t, kBatchSize> hashes{};
  next_ = batch_size_ = 0;
  try {
    for (RID unused; batch_size_ < kBatchSize && child_.Next(&batch_[batch_size_], &unused);) {
      key_->Evaluate(batch_[batch_size_], &key_values_);
      hashes[batch_size_++] = Hash(key_values_);
    }
  } catch (...) {
    error_ = std::current_exception();
  }
  table_->Prefetch(std::span(hashes).first(batch_size_));
}

}  // namespace tuff
