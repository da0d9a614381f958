#pragma once

#include <optional>
#include <vector>

#include "execution/plans/aggregation_plan_node.h"
#include "execution/spill/distinct_rows.h"

namespace tuff {

/// The groups of an aggregation that are in memory, numbered from 0, and their running aggregates.
class GroupArray {
 public:
  explicit GroupArray(const AggregationPlanNode& plan);

  size_t Size() const { return keys_.Rows().Size(); }
  size_t KeyWidth() const { return keys_.Rows().Width(); }
  size_t AggregateCount() const { return calls_.size(); }
  /// Whether no more groups should be made. It stays so until Clear.
  bool IsFull() const { return is_full_; }
  /// Whether the groups have outgrown the processor's cache. That too stays so until Clear.
  bool IsLarge() const { return bytes_ > kCachedBytes; }

  /// Brings into the cache the groups whose keys have these hashes.
  void Prefetch(std::span<const uint64_t> hashes) const;

  std::optional<size_t> Find(const Tuple& key) const { return keys_.Find(key); }
  /// `arguments` are those of the row that has this key, and show how much room its group needs.
  size_t FindOrAdd(const Tuple& key, std::span<const Value> arguments);
  void Combine(size_t group, std::span<const Value> arguments);

  /// Adds the values that DISTINCT aggregates have put off. It comes between the last Combine and
  /// the first Read.
  void Finish();
  void Read(size_t group, Tuple* key, Tuple* aggregates) const;
  void Clear();

 private:
  bool IsFirstUse(size_t group, size_t call, const Value& argument);

  std::vector<AggregateCall> calls_;
  TupleTable keys_;
  /// For each group in turn, one for each call.
  LargeVector<Accumulator> accumulators_;
  size_t text_bytes_ = 0;
  size_t bytes_ = 0;
  MemoryClaim memory_;
  bool is_full_ = false;
  /// For each call, the pairs of group number and value that it has seen, if it is DISTINCT.
  /// These can spill, which the values that an Accumulator remembers cannot.
  std::vector<DistinctRows> seen_values_;
  Tuple pair_;
};

}  // namespace tuff
