#include "execution/simple_aggregation_hash_table.h"

#include <algorithm>
#include <span>

#include "common/error.h"

namespace tuff {

SimpleAggregationHashTable::SimpleAggregationHashTable(const AggregationPlanNode& plan)
    : key_size_(plan.GetGroupBy().Size()) {
  for (const AggregateCall& call : plan.GetAggregates()) {
    functions_.push_back(call.function);
  }
}

void SimpleAggregationHashTable::InsertCombine(const Tuple& key, const Tuple& arguments) {
  if (arguments.Size() != functions_.size()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the plan has {} aggregate(s), but the hash table was given the arguments {}",
                functions_.size(), arguments.ToString());
  }
  const size_t first = FindOrAddGroup(key) * functions_.size();
  for (size_t i = 0; i < functions_.size(); ++i) {
    accumulators_[first + i].Add(functions_[i], arguments[i]);
  }
}

void SimpleAggregationHashTable::InsertEmptyGroup() {
  if (key_size_ != 0) {
    throw Error(ErrorCode::kInvalidArgument, "a plan with GROUP BY has no empty group");
  }
  FindOrAddGroup({});
}

void SimpleAggregationHashTable::Clear() {
  hashes_.clear();
  keys_.clear();
  accumulators_.clear();
  buckets_.clear();
}

SimpleAggregationHashTable::Iterator SimpleAggregationHashTable::Scan() const {
  Iterator iterator;
  iterator.table_ = this;
  return iterator;
}

size_t SimpleAggregationHashTable::FindOrAddGroup(const Tuple& key) {
  if (key.Size() != key_size_) {
    throw Error(ErrorCode::kInvalidArgument,
                "the plan groups by {} term(s), but the hash table was given the key {}", key_size_,
                key.ToString());
  }
  if (2 * hashes_.size() >= buckets_.size()) {
    Grow();
  }
  const uint64_t hash = Hash(key);
  const size_t mask = buckets_.size() - 1;
  size_t bucket = hash & mask;
  for (; buckets_[bucket] != 0; bucket = (bucket + 1) & mask) {
    const size_t group = buckets_[bucket] - 1;
    if (hashes_[group] == hash &&
        std::equal(key.begin(), key.end(), keys_.data() + group * key_size_)) {
      return group;
    }
  }
  hashes_.push_back(hash);
  keys_.insert(keys_.end(), key.begin(), key.end());
  accumulators_.resize(accumulators_.size() + functions_.size());
  buckets_[bucket] = hashes_.size();
  return hashes_.size() - 1;
}

void SimpleAggregationHashTable::Grow() {
  constexpr size_t kMinBuckets = 16;
  buckets_.assign(std::max(kMinBuckets, 2 * buckets_.size()), 0);
  const size_t mask = buckets_.size() - 1;
  for (size_t group = 0; group < hashes_.size(); ++group) {
    size_t bucket = hashes_[group] & mask;
    while (buckets_[bucket] != 0) {
      bucket = (bucket + 1) & mask;
    }
    buckets_[bucket] = group + 1;
  }
}

bool SimpleAggregationHashTable::Iterator::Next() {
  on_group_ = table_ != nullptr && next_group_ < table_->hashes_.size();
  if (!on_group_) {
    return false;
  }
  const size_t group = next_group_++;
  key_.Clear();
  for (const Value& value :
       std::span(table_->keys_).subspan(group * table_->key_size_, table_->key_size_)) {
    key_.Append(value);
  }
  const std::vector<AggregateFunction>& functions = table_->functions_;
  aggregates_.Clear();
  for (size_t i = 0; i < functions.size(); ++i) {
    aggregates_.Append(table_->accumulators_[group * functions.size() + i].Result(functions[i]));
  }
  return true;
}

const Tuple& SimpleAggregationHashTable::Iterator::GetKey() const {
  RequireGroup();
  return key_;
}

const Tuple& SimpleAggregationHashTable::Iterator::GetAggregates() const {
  RequireGroup();
  return aggregates_;
}

void SimpleAggregationHashTable::Iterator::RequireGroup() const {
  if (!on_group_) {
    throw Error(ErrorCode::kInvalidArgument,
                "the Iterator is not on a group: use it only after its Next() returned true");
  }
}

}  // namespace tuff
