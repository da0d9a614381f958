#pragma once

// What several of the supplied rules do to whole plans.

#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"
#include "execution/rewriting/subqueries.h"

namespace tuff {

/// `node` with `change(expression)` in place of each of its own expressions; if none changes,
/// `node` itself.
PlanRef ChangeExpressions(const PlanRef& node, const Catalog& catalog,
                          FunctionRef<ExpressionRef(const ExpressionRef&)> change);

/// A join of any type with no keys: what the planner makes, before a method is chosen.
PlanRef MakeLoopJoin(JoinType type, PlanRef outer, PlanRef inner, ExpressionRef predicate,
                     const std::vector<NamedExpression>& output);

}  // namespace tuff
