#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/nested_index_join_plan_node.h"

namespace tuff {

/// The left, semi and anti forms of the nested index join. It finds an outer row's partners by
/// running an IndexScan executor, in whose plan that row's columns stand where constants would.
/// What is left to do here is to decide what an outer row with or without partners gives.
class OuterIndexJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = NestedIndexJoinPlanNode;

  OuterIndexJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;
  void Close() override;

 private:
  void MakeScan();

  const Plan* plan_;
  Tuple outer_row_;
  Tuple padding_;  // An inner row of NULLs.

  PlanRef scan_plan_;  // Reads `outer_row_`. In a left join its output is the join's.
  std::unique_ptr<AbstractExecutor> scan_;
  bool is_amid_partners_ = false;
};

}  // namespace tuff
