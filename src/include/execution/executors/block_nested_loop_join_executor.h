#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/block_nested_loop_join_plan_node.h"

namespace tuff {

/// Reads a block of outer rows, tries each inner row against all of them, emits the block's
/// unmatched rows if the join keeps those, and goes on with the next block.
class BlockNestedLoopJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = BlockNestedLoopJoinPlanNode;

  BlockNestedLoopJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  ExecutorHandle& Outer() { return Child(0); }
  ExecutorHandle& Inner() { return Child(1); }

  const Plan* plan_;

  // BEGIN SOLUTION(block_nested_loop_join)
  /// Each of these returns false when it has nothing more to give.
  bool StartBlock();
  bool NextMatch(Tuple* tuple);
  bool NextUnmatched(Tuple* tuple);

  struct OuterRow {
    Tuple values;
    bool matched = false;
  };

  std::vector<OuterRow> block_;
  Tuple inner_row_;
  size_t next_to_try_ = 0;     // Against `inner_row_`.
  size_t next_to_review_ = 0;  // Once the inner side has ended.
  // END SOLUTION
};

}  // namespace tuff
