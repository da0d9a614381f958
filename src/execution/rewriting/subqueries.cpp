#include "execution/rewriting/subqueries.h"

#include <algorithm>

#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {
namespace {

void VisitExpressionParts(const PlanRef& node, FunctionRef<void(const AbstractExpression&)> visit) {
  NodeParts(node).ChangeExpressions([&](const ExpressionRef& expression) {
    Contains(expression, [&](const AbstractExpression& part) {
      visit(part);
      return false;
    });
    return expression;
  });
}

}  // namespace

std::vector<const SubqueryExpression*> SubqueriesOf(const PlanRef& node) {
  std::vector<const SubqueryExpression*> subqueries;
  VisitExpressionParts(node, [&](const AbstractExpression& part) {
    if (part.GetKind() == ExpressionKind::kSubquery &&
        std::find(subqueries.begin(), subqueries.end(), &part) == subqueries.end()) {
      subqueries.push_back(static_cast<const SubqueryExpression*>(&part));
    }
  });
  return subqueries;
}

bool ReadsOuterValues(const PlanRef& plan) {
  bool found = false;
  VisitExpressionParts(plan, [&](const AbstractExpression& part) {
    found = found || part.GetKind() == ExpressionKind::kOuterValue;
  });
  return found ||
         std::any_of(plan->GetChildren().begin(), plan->GetChildren().end(), ReadsOuterValues);
}

}  // namespace tuff
