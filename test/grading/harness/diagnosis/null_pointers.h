#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff::grading {

/// The hint for a null pointer being followed while `plan` runs.
const char* NullPointerHintFor(const AbstractPlanNode& plan);

}  // namespace tuff::grading
