#include "execution/optimizer/plan_tools.h"

#include "execution/plans/all_plan_nodes.h"

namespace tuff {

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
