#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/nested_loop_join_plan_node.h"

namespace tuff {

/// For each outer row in turn, reads the whole inner side and emits the pairs that match.
class NestedLoopJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = NestedLoopJoinPlanNode;

  NestedLoopJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  ExecutorHandle& Outer() { return Child(0); }
  ExecutorHandle& Inner() { return Child(1); }

  const Plan* plan_;

  // BEGIN SOLUTION(nested_loop_join)
  // Between calls to Next, the inner child is part of the way through its rows for `outer_row_`.
  bool has_outer_row_ = false;
  Tuple outer_row_;
  Tuple inner_row_;
  // END SOLUTION
};

}  // namespace tuff
