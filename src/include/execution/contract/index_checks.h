#pragma once

#include "execution/executor_context.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// Throws ContractViolation if `plan`, an Insert, Update or Delete that has done its work, has left
/// an index that does not match the table. That takes reading both, so it is skipped where a
/// statement has changed few rows of a large table.
void CheckIndexesAfterWrite(ExecutorContext* context, const AbstractPlanNode& plan,
                            uint64_t rows_changed);

}  // namespace tuff
