#include "execution/optimizer/correlated_block.h"

#include "execution/expressions/parameter_expression.h"

namespace tuff {

std::optional<CorrelatedBlock> CorrelatedBlock::Of(const PlanRef& plan) {
  if (plan->GetType() != PlanType::kFilter || ReadsOuterValues(plan->GetChildren()[0])) {
    return std::nullopt;
  }
  Conjuncts local;
  Conjuncts correlated;
  for (const ExpressionRef& conjunct : SplitConjuncts(NodeParts(plan).predicate)) {
    (Contains(conjunct, ExpressionKind::kOuterValue) ? correlated : local).push_back(conjunct);
  }
  return CorrelatedBlock{Filtered(plan->GetChildren()[0], local), std::move(correlated)};
}

ExpressionRef AsJoinExpression(const ExpressionRef& expression,
                               const SubqueryExpression& subquery) {
  return Replace(MoveToSide(expression, Side::kSecond), [&](const ExpressionRef& part) {
    return part->GetKind() == ExpressionKind::kOuterValue
               ? subquery
                     .GetArguments()[static_cast<const ParameterExpression&>(*part).GetPosition()]
               : nullptr;
  });
}

}  // namespace tuff
