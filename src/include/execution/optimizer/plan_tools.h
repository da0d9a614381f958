#pragma once

// What several of the supplied rules do to whole plans.

#include "execution/expressions/subquery_expression.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {

/// `node` with `change(expression)` in place of each of its own expressions; if none changes,
/// `node` itself.
PlanRef ChangeExpressions(const PlanRef& node, const Catalog& catalog,
                          FunctionRef<ExpressionRef(const ExpressionRef&)> change);

/// The subqueries in the expressions of `node` itself, each once.
std::vector<const SubqueryExpression*> SubqueriesOf(const PlanRef& node);

/// Whether anything in `plan` reads an argument of the subquery that `plan` belongs to.
bool ReadsOuterValues(const PlanRef& plan);

/// A join of any type with no keys: what the planner makes, before a method is chosen.
PlanRef MakeLoopJoin(JoinType type, PlanRef outer, PlanRef inner, ExpressionRef predicate,
                     const std::vector<NamedExpression>& output);

}  // namespace tuff
