#pragma once

// What the SQL planner puts in a plan, and PlanBuilder has no call for.

#include "grading/harness/case.h"

namespace tuff::grading {

/// An INTEGER from the query around a subquery. It is 5 and then, under Drive::kCorrelated, 99
/// and 2.
Expr OuterValue();

/// The same case, in which the root has an empty output list.
Case WithoutOutput(Case test_case);

/// The same case, in which the root's children have rows with no columns. They must be made by
/// Inputs::Rows, and the root must read none of their columns.
Case WithoutInputColumns(Case test_case);

}  // namespace tuff::grading
