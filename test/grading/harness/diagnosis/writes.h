#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "grading/harness/finding.h"
#include "grading/harness/row_diff.h"

namespace tuff::grading {

/// Why `write` left a table that held `before` with `actual` in place of `expected`.
Diagnosis DiagnoseWrite(const AbstractPlanNode& write, const Rows& before, const Rows& expected,
                        const Rows& actual);

}  // namespace tuff::grading
