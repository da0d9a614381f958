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

  Tuple left_;
  Tuple right_;
  bool have_left_ = false;
};

}  // namespace tuff
