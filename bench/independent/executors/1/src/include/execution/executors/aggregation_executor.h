#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/aggregation_plan_node.h"
#include "execution/simple_aggregation_hash_table.h"

namespace tuff {

/// Reads all of its child's rows into groups, then emits a row for each group that satisfies
/// HAVING.
class AggregationExecutor final : public AbstractExecutor {
 public:
  using Plan = AggregationPlanNode;

  AggregationExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan), table_(*plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  /// Reads the child to its end, into `table_`.
  void BuildGroups();
  bool Accepts(const Tuple& key, const Tuple& aggregates) const;

  const Plan* plan_;
  SimpleAggregationHashTable table_;

  SimpleAggregationHashTable::Iterator groups_;
};

}  // namespace tuff
