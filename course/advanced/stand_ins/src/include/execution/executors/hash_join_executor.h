#pragma once

#include "execution/plans/hash_join_plan_node.h"
#include "stand_in/sqlite_join.h"

namespace tuff {

/// A stand-in for task hash_join of the assignment `advanced`.
class HashJoinExecutor final : public stand_in::SqliteJoin {
 public:
  using Plan = HashJoinPlanNode;

  HashJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children);
};

}  // namespace tuff
