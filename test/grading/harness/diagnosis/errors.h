#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "grading/harness/finding.h"

namespace tuff::grading {

/// What the exception that is being handled says about the code under test, which was running
/// `plan` if that is given. Call it only inside a catch block.
Finding ExplainCurrentException(const AbstractPlanNode* plan = nullptr);

/// The hint for a null pointer being followed while `plan` runs.
const char* NullPointerHintFor(const AbstractPlanNode& plan);

}  // namespace tuff::grading
