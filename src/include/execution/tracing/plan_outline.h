#pragma once

#include <optional>
#include <string>
#include <vector>

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// One place of an operator in a plan's tree. A node that is shared has several.
struct OutlinedOperator {
  PlanRef node;
  std::optional<size_t> parent;  ///< Its position in the outline.
  bool is_last_child = true;
  /// If it is the root of one of its parent's subqueries, such as "Subquery 1, once".
  std::string heading;
};

/// Each operator, followed by its children and then by the plans of its subqueries.
std::vector<OutlinedOperator> OutlinePlan(const PlanRef& plan);

}  // namespace tuff
