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

  enum class State { kNeedOuterRow, kNeedInnerRow, kHavePair, kFinished };

  /// Does the one thing that the current state calls for, and returns the state after it.
  State Step();

  const Plan* plan_;

  State state_ = State::kFinished;
  Tuple outer_row_;
  Tuple inner_row_;
};

}  // namespace tuff
