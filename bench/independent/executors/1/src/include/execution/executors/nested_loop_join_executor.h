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

  /// Puts the next candidate pair in `outer_row_` and `inner_row_`. False at the end.
  bool NextPair();
  bool PairMatches() const;
  /// Moves to the next outer row and starts on its inner rows. False at the end.
  bool AdvanceOuter();

  const Plan* plan_;

  Tuple outer_row_;
  Tuple inner_row_;
  bool has_outer_row_ = false;
};

}  // namespace tuff
