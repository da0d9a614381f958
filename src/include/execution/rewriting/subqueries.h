#pragma once

#include <vector>

#include "execution/expressions/subquery_expression.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// The subqueries in the expressions of `node` itself, each once.
std::vector<const SubqueryExpression*> SubqueriesOf(const PlanRef& node);

/// Whether anything in `plan` reads an argument of the subquery that `plan` belongs to.
bool ReadsOuterValues(const PlanRef& plan);

}  // namespace tuff
