#include "execution/join_hash_table.h"

#include <algorithm>
#include <utility>

#include "common/error.h"

namespace tuff {

JoinHashTable::JoinHashTable(const HashJoinPlanNode& plan)
    : keys_(plan.GetInnerKey().Size()), rows_(plan.GetChild(1).GetOutputSchema().Size()) {}

void JoinHashTable::Insert(const Tuple& key, const Tuple& row) {
  CheckKey(key);
  const size_t number = rows_.Size();
  rows_.Append(row);
  next_of_key_.push_back(kNoRow);
  matched_.push_back(false);
  if (std::any_of(key.begin(), key.end(), [](const Value& value) { return value.IsNull(); })) {
    return;
  }
  if (const auto [chain, is_new] = keys_.Insert(key); is_new) {
    chains_.push_back({number, number});
  } else {
    next_of_key_[std::exchange(chains_[chain].last, number)] = number;
  }
}

void JoinHashTable::Clear() {
  keys_.Clear();
  chains_.clear();
  rows_.Clear();
  next_of_key_.clear();
  matched_.clear();
}

void JoinHashTable::Find(const Tuple& key, Iterator* matches) {
  CheckKey(key);
  const std::optional<size_t> chain = keys_.Find(key);
  matches->table_ = this;
  matches->wants_unmatched_ = false;
  matches->current_ = kNoRow;
  matches->next_ = chain ? chains_[*chain].first : kNoRow;
}

void JoinHashTable::FindUnmatched(Iterator* unmatched) {
  unmatched->table_ = this;
  unmatched->wants_unmatched_ = true;
  unmatched->current_ = kNoRow;
  unmatched->next_ = 0;
}

void JoinHashTable::CheckKey(const Tuple& key) const {
  if (key.Size() != keys_.Rows().Width()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the join's key has {} value(s), but its hash table was handed {}",
                keys_.Rows().Width(), key.ToString());
  }
}

bool JoinHashTable::Iterator::Next() {
  const size_t size = table_ != nullptr ? table_->rows_.Size() : 0;
  while (wants_unmatched_ && next_ < size && table_->matched_[next_]) {
    ++next_;
  }
  if (next_ >= size) {
    current_ = next_ = kNoRow;
    return false;
  }
  current_ = next_;
  next_ = wants_unmatched_ ? current_ + 1 : table_->next_of_key_[current_];
  table_->rows_.CopyTo(current_, &row_);
  return true;
}

const Tuple& JoinHashTable::Iterator::GetRow() const {
  RequireRow();
  return row_;
}

void JoinHashTable::Iterator::MarkMatched() {
  RequireRow();
  table_->matched_.at(current_) = true;
}

void JoinHashTable::Iterator::RequireRow() const {
  if (current_ == kNoRow) {
    throw Error(ErrorCode::kInvalidArgument,
                "the Iterator is not on a row: use it only after its Next() returned true");
  }
}

}  // namespace tuff
