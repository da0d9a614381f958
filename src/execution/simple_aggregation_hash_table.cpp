#include "execution/simple_aggregation_hash_table.h"

#include "common/error.h"

namespace tuff {

SimpleAggregationHashTable::SimpleAggregationHashTable(const AggregationPlanNode& plan)
    : calls_(plan.GetAggregates()),
      keys_(plan.GetGroupBy().Size()),
      seen_values_(calls_.size(), TupleTable(2)),
      pair_{nullptr, nullptr} {}

void SimpleAggregationHashTable::InsertCombine(const Tuple& key, const Tuple& arguments) {
  if (arguments.Size() != calls_.size()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the plan has {} aggregate(s), but the hash table was given the arguments {}",
                calls_.size(), arguments.ToString());
  }
  const size_t group = FindOrAddGroup(key);
  for (size_t i = 0; i < calls_.size(); ++i) {
    if (calls_[i].distinct) {
      pair_[0] = static_cast<int64_t>(group);
      pair_[1] = arguments[i];
      if (!seen_values_[i].Insert(pair_).is_new) {
        continue;
      }
    }
    accumulators_[group * calls_.size() + i].Add(calls_[i].function, arguments[i]);
  }
}

void SimpleAggregationHashTable::InsertEmptyGroup() {
  if (keys_.Rows().Width() != 0) {
    throw Error(ErrorCode::kInvalidArgument, "a plan with GROUP BY has no empty group");
  }
  FindOrAddGroup({});
}

void SimpleAggregationHashTable::Clear() {
  keys_.Clear();
  accumulators_.clear();
  for (TupleTable& seen : seen_values_) {
    seen.Clear();
  }
}

SimpleAggregationHashTable::Iterator SimpleAggregationHashTable::Scan() const {
  Iterator iterator;
  iterator.table_ = this;
  return iterator;
}

size_t SimpleAggregationHashTable::FindOrAddGroup(const Tuple& key) {
  if (key.Size() != keys_.Rows().Width()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the plan groups by {} term(s), but the hash table was given the key {}",
                keys_.Rows().Width(), key.ToString());
  }
  const auto [group, is_new] = keys_.Insert(key);
  if (is_new) {
    accumulators_.resize(accumulators_.size() + calls_.size());
  }
  return group;
}

bool SimpleAggregationHashTable::Iterator::Next() {
  on_group_ = table_ != nullptr && next_group_ < table_->keys_.Rows().Size();
  if (!on_group_) {
    return false;
  }
  const size_t group = next_group_++;
  table_->keys_.Rows().CopyTo(group, &key_);
  const std::vector<AggregateCall>& calls = table_->calls_;
  aggregates_.Resize(calls.size());
  for (size_t i = 0; i < calls.size(); ++i) {
    aggregates_[i] = table_->accumulators_[group * calls.size() + i].Result(calls[i].function);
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
