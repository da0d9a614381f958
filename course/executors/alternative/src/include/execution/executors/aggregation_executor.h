#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "execution/abstract_executor.h"
#include "execution/aggregate_function.h"
#include "execution/plans/aggregation_plan_node.h"

namespace tuff {

/// Reads all of its child's rows into groups, then emits a row for each group that satisfies
/// HAVING.
class AggregationExecutor final : public AbstractExecutor {
 public:
  using Plan = AggregationPlanNode;

  AggregationExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  struct KeyHash {
    size_t operator()(const Tuple& key) const { return Hash(key); }
  };

  /// Each group's key, and one Accumulator for each aggregate. Tuple's == groups NULLs together.
  using Groups = std::unordered_map<Tuple, std::vector<Accumulator>, KeyHash>;

  /// Reads the child from its start to its end.
  Groups BuildGroups();
  /// The results of one group's aggregates.
  Tuple Finish(const std::vector<Accumulator>& accumulators) const;

  const Plan* plan_;

  /// The groups that are still to be emitted. No value until the first Next after Init.
  std::optional<Groups> groups_;
};

}  // namespace tuff
