#include "execution/optimizer/plan_tools.h"

#include <algorithm>

#include "execution/plans/all_plan_nodes.h"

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

PlanRef ChangeExpressions(const PlanRef& node, const Catalog& catalog,
                          FunctionRef<ExpressionRef(const ExpressionRef&)> change) {
  NodeParts parts(node);
  bool changed = false;
  parts.ChangeExpressions([&](const ExpressionRef& before) {
    ExpressionRef after = change(before);
    changed = changed || after != before;
    return after;
  });
  return changed ? parts.Assemble(catalog) : node;
}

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

PlanRef MakeLoopJoin(JoinType type, PlanRef outer, PlanRef inner, ExpressionRef predicate,
                     const std::vector<NamedExpression>& output) {
  if (type == JoinType::kInner) {
    return std::make_shared<NestedLoopJoinPlanNode>(std::move(outer), std::move(inner),
                                                    std::move(predicate), ExpressionList(output));
  }
  if (KeepsUnmatchedInner(type)) {
    return std::make_shared<HashJoinPlanNode>(type, std::move(outer), std::move(inner),
                                              ExpressionList(), ExpressionList(),
                                              std::move(predicate), ExpressionList(output));
  }
  return std::make_shared<BlockNestedLoopJoinPlanNode>(
      type, std::move(outer), std::move(inner), std::move(predicate), ExpressionList(output));
}

}  // namespace tuff
