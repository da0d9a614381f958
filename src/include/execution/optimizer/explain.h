#pragma once

#include <string>
#include <vector>

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// The lines of `plan`'s tree, with the plan of each subquery below the operator that uses it.
std::vector<std::string> Explain(const PlanRef& plan);

}  // namespace tuff
