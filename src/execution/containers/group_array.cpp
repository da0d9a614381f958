#include "execution/containers/group_array.h"

namespace tuff {

GroupArray::GroupArray(const AggregationPlanNode& plan)
    : calls_(plan.GetAggregates()), keys_(plan.GetGroupBy().Size()), pair_{nullptr, nullptr} {
  while (seen_values_.size() < calls_.size()) {
    seen_values_.emplace_back(pair_.Size());
  }
}

void GroupArray::Prefetch(std::span<const uint64_t> hashes) const {
  for (const uint64_t hash : hashes) {
    keys_.PrefetchBucket(hash);
  }
  for (const uint64_t hash : hashes) {
    if (const std::optional<size_t> group = keys_.PrefetchRow(hash); group && !calls_.empty()) {
      tuff::Prefetch(&accumulators_[*group * calls_.size()], calls_.size() * sizeof(Accumulator));
    }
  }
}

size_t GroupArray::FindOrAdd(const Tuple& key, std::span<const Value> arguments) {
  const auto [group, is_new] = keys_.Insert(key);
  if (is_new) {
    accumulators_.resize(accumulators_.size() + calls_.size());
    for (const Value& argument : arguments) {
      text_bytes_ += argument.HeapBytes();  // MIN or MAX will keep one like it.
    }
    bytes_ = keys_.Bytes() + BytesIn(accumulators_) + text_bytes_;
    is_full_ = is_full_ || !memory_.Covers(bytes_);
  }
  return group;
}

void GroupArray::Combine(size_t group, std::span<const Value> arguments) {
  const std::span accumulators = std::span(accumulators_).subspan(group * arguments.size());
  const std::span calls(calls_);
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!calls[i].distinct || IsFirstUse(group, i, arguments[i])) {
      accumulators[i].Add(calls[i].function.name, arguments[i]);
    }
  }
}

void GroupArray::Finish() {
  for (size_t i = 0; i < calls_.size(); ++i) {
    while (seen_values_[i].NextPutOff(&pair_)) {
      accumulators_[pair_[0].RawBits() * calls_.size() + i].Add(calls_[i].function.name, pair_[1]);
    }
  }
}

void GroupArray::Read(size_t group, Tuple* key, Tuple* aggregates) const {
  keys_.Rows().CopyTo(group, key);
  aggregates->Resize(calls_.size());
  for (size_t i = 0; i < calls_.size(); ++i) {
    (*aggregates)[i] = accumulators_[group * calls_.size() + i].Result(calls_[i].function);
  }
}

void GroupArray::Clear() {
  keys_.Clear();
  accumulators_.clear();
  text_bytes_ = bytes_ = 0;
  is_full_ = false;
  for (DistinctRows& seen : seen_values_) {
    seen.Clear();
  }
}

bool GroupArray::IsFirstUse(size_t group, size_t call, const Value& argument) {
  pair_[0] = static_cast<int64_t>(group);
  pair_[1] = argument;
  return seen_values_[call].Insert(pair_);
}

}  // namespace tuff
