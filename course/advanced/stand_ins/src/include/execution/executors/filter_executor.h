#pragma once

#include "execution/plans/filter_plan_node.h"
#include "stand_in/row_by_row.h"

namespace tuff {

/// A stand-in for task filter of the assignment `advanced`.
class FilterExecutor final : public stand_in::RowByRow {
 public:
  using Plan = FilterPlanNode;

  FilterExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children);
};

}  // namespace tuff
