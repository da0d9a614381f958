#pragma once

#include "execution/plans/block_nested_loop_join_plan_node.h"
#include "stand_in/sqlite_join.h"

namespace tuff {

/// A stand-in for task block_nested_loop_join of the assignment `advanced`.
class BlockNestedLoopJoinExecutor final : public stand_in::SqliteJoin {
 public:
  using Plan = BlockNestedLoopJoinPlanNode;

  BlockNestedLoopJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children);
};

}  // namespace tuff
