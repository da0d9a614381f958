#pragma once

#include "execution/plans/projection_plan_node.h"
#include "stand_in/row_by_row.h"

namespace tuff {

/// A stand-in for task projection of the assignment `advanced`.
class ProjectionExecutor final : public stand_in::RowByRow {
 public:
  using Plan = ProjectionPlanNode;

  ProjectionExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children);
};

}  // namespace tuff
