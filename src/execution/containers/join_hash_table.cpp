#include "execution/join_hash_table.h"

#include <algorithm>
#include <utility>

#include "common/error.h"

namespace tuff {

JoinHashTable::JoinHashTable(const HashJoinPlanNode& plan)
    : keys_(plan.GetInnerKey().Size()), rows_(plan.GetChild(1).GetOutputSchema().Size()) {}

void JoinHashTable::Insert(const Tuple& key, const Tuple& row) {
  CheckKey(key);
  const size_t number = matched_.size();
  if (spilled_ != nullptr) {
    spilled_->Insert(key, row, number);
    matched_.push_back(false);
    return;
  }
  rows_.Append(row);
  next_of_key_.push_back(kNoRow);
  matched_.push_back(false);
  if (const auto [chain, is_new] = keys_.Insert(key); is_new) {
    chains_.push_back({number, number});
  } else {
    next_of_key_[std::exchange(chains_[chain].last, number)] = number;
  }
  if (!memory_.Covers(Bytes())) {
    Spill();
  }
}

void JoinHashTable::Clear() {
  keys_.Clear();
  chains_.clear();
  rows_.Clear();
  next_of_key_.clear();
  matched_.clear();
  spilled_.reset();
}

void JoinHashTable::Find(const Tuple& key, Iterator* matches) {
  CheckKey(key);
  matches->table_ = this;
  matches->wants_unmatched_ = false;
  matches->current_ = matches->next_ = kNoRow;
  if (std::any_of(key.begin(), key.end(), [](const Value& value) { return value.IsNull(); })) {
    return;
  }
  if (spilled_ != nullptr) {
    spilled_->Find(&key, &matches->cursor_);
    matches->next_ = 0;
  } else if (const std::optional<size_t> chain = keys_.Find(key)) {
    matches->next_ = HasUniqueKeys() ? *chain : chains_[*chain].first;
  }
}

void JoinHashTable::FindUnmatched(Iterator* unmatched) {
  unmatched->table_ = this;
  unmatched->wants_unmatched_ = true;
  unmatched->current_ = kNoRow;
  unmatched->next_ = 0;
  if (spilled_ != nullptr) {
    spilled_->Find(nullptr, &unmatched->cursor_);
  }
}

size_t JoinHashTable::Bytes() const {
  return keys_.Bytes() + BytesIn(chains_) + rows_.Bytes() + BytesIn(next_of_key_);
}

void JoinHashTable::Prefetch(std::span<const uint64_t> hashes) const {
  for (const uint64_t hash : hashes) {
    keys_.PrefetchBucket(hash);
  }
  for (const uint64_t hash : hashes) {
    if (const std::optional<size_t> chain = keys_.PrefetchRow(hash)) {
      HasUniqueKeys() ? rows_.Prefetch(*chain) : __builtin_prefetch(&chains_[*chain]);
    }
  }
  for (size_t i = 0; !HasUniqueKeys() && i < hashes.size(); ++i) {
    if (const std::optional<size_t> chain = keys_.PrefetchRow(hashes[i])) {
      rows_.Prefetch(chains_[*chain].first);
      __builtin_prefetch(&next_of_key_[chains_[*chain].first]);
    }
  }
}

void JoinHashTable::Spill() {
  spilled_ = std::make_unique<SpilledJoinRows>(keys_.Rows().Width(), rows_.Width());
  Tuple key;
  Tuple row;
  for (size_t chain = 0; chain < chains_.size(); ++chain) {
    keys_.Rows().CopyTo(chain, &key);
    for (size_t number = chains_[chain].first; number != kNoRow; number = next_of_key_[number]) {
      rows_.CopyTo(number, &row);
      spilled_->Insert(key, row, number);
    }
  }
  // Clearing would keep the memory.
  keys_ = TupleTable(keys_.Rows().Width());
  chains_ = LargeVector<Chain>();
  rows_ = RowArray(rows_.Width());
  next_of_key_ = LargeVector<size_t>();
  memory_.Release();
}

void JoinHashTable::CheckKey(const Tuple& key) const {
  if (key.Size() != keys_.Rows().Width()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the join's key has {} value(s), but its hash table was handed {}",
                keys_.Rows().Width(), key.ToString());
  }
}

bool JoinHashTable::Iterator::Next() {
  if (next_ != kNoRow && table_->spilled_ != nullptr) {
    return NextSpilled();
  }
  const size_t size = table_ != nullptr ? table_->rows_.Size() : 0;
  while (wants_unmatched_ && next_ < size && table_->matched_[next_]) {
    ++next_;
  }
  if (next_ >= size) {
    current_ = next_ = kNoRow;
    return false;
  }
  current_ = next_;
  if (wants_unmatched_) {
    ++next_;
  } else {
    next_ = table_->HasUniqueKeys() ? kNoRow : table_->next_of_key_[current_];
  }
  table_->rows_.CopyTo(current_, &row_);
  return true;
}

bool JoinHashTable::Iterator::NextSpilled() {
  while (table_->spilled_->Next(&cursor_, &row_, &current_)) {
    if (!wants_unmatched_ || !table_->matched_.at(current_)) {
      return true;
    }
  }
  current_ = next_ = kNoRow;
  return false;
}

void JoinHashTable::Iterator::MarkMatched() {
  RequireRow();
  table_->matched_.at(current_) = true;
}

void JoinHashTable::Iterator::FailWithoutRow() {
  throw Error(ErrorCode::kInvalidArgument,
              "the Iterator is not on a row: use it only after its Next() returned true");
}

}  // namespace tuff
