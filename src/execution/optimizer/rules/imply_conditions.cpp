// Before: Filter ((a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4))
// After:  the same, AND (a.x = 1 OR a.x = 3) AND (b.y = 2 OR b.y = 4)
//
// The OR has to wait for the join. What it implies about a single column can go down to a scan.

#include <map>

#include "execution/expressions/logic_expression.h"
#include "execution/optimizer/plan_tools.h"
#include "execution/optimizer/rules.h"

namespace tuff {
namespace {

using ConditionsByColumn = std::map<std::pair<Side, size_t>, Conjuncts>;

/// The column that `condition` compares with constants, or null. That cannot fail on any row.
const ColumnExpression* PlainlyTestedColumn(const AbstractExpression& condition) {
  const ExpressionKind kind = condition.GetKind();
  if (kind != ExpressionKind::kComparison && kind != ExpressionKind::kInList) {
    return nullptr;
  }
  std::vector<ExpressionRef> varying = condition.GetOperands();
  std::erase_if(varying, [](const ExpressionRef& operand) {
    return operand->GetKind() == ExpressionKind::kConstant;
  });
  return varying.size() == 1 ? AsColumn(*varying[0]) : nullptr;
}

ConditionsByColumn PlainConditionsOf(const ExpressionRef& branch) {
  ConditionsByColumn found;
  for (const ExpressionRef& conjunct : SplitConjuncts(branch)) {
    if (const ColumnExpression* column = PlainlyTestedColumn(*conjunct)) {
      found[{column->GetSide(), column->GetPosition()}].push_back(conjunct);
    }
  }
  return found;
}

Conjuncts ImpliedBy(const ExpressionRef& condition) {
  if (!IsLogic(condition, LogicOp::kOr)) {
    return {};
  }
  ConditionsByColumn alternatives;
  for (const ExpressionRef& branch : condition->GetOperands()) {
    for (const auto& [column, conjuncts] : PlainConditionsOf(branch)) {
      alternatives[column].push_back(JoinConjuncts(conjuncts));
    }
  }
  Conjuncts implied;
  for (const auto& [column, options] : alternatives) {
    if (options.size() == condition->GetOperands().size()) {
      implied.push_back(std::make_shared<LogicExpression>(LogicOp::kOr, options));
    }
  }
  std::erase_if(implied, [&](const ExpressionRef& each) { return AreSame(*each, *condition); });
  return implied;
}

}  // namespace

PlanRef ImplyConditions(const PlanRef& plan, const RuleContext& context) {
  return RewriteBottomUp(plan, context.catalog, [&](const PlanRef& node) {
    NodeParts parts(node);
    const bool filters_a_join =
        node->GetType() == PlanType::kFilter && NodeParts(parts.children[0]).join_type;
    if (!parts.join_type && !filters_a_join) {
      return node;
    }
    Conjuncts conjuncts = SplitConjuncts(parts.predicate);
    const size_t written = conjuncts.size();
    for (size_t i = 0; i < written; ++i) {
      const Conjuncts implied = ImpliedBy(conjuncts[i]);
      conjuncts.insert(conjuncts.end(), implied.begin(), implied.end());
    }
    if (conjuncts.size() == written) {
      return node;
    }
    parts.predicate = JoinConjuncts(conjuncts);
    return parts.Assemble(context.catalog);
  });
}

}  // namespace tuff
