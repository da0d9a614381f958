// Before: Filter ((n > (1 + 2)) AND (NOT (m = 4)) AND true)
// After:  Filter ((n > 3) AND (m <> 4))

#include <algorithm>

#include "common/error.h"
#include "execution/expressions/cast_expression.h"
#include "execution/expressions/constant_expression.h"
#include "execution/expressions/logic_expression.h"
#include "execution/optimizer/plan_tools.h"
#include "execution/optimizer/rules.h"

namespace tuff {
namespace {

bool IsConstant(const ExpressionRef& expression) { return ConstantValueOf(*expression) != nullptr; }

bool IsBoolean(const ExpressionRef& expression, bool truth) {
  return IsConstant(expression) && *ConstantValueOf(*expression) == Value(truth);
}

/// AND or OR of any number of operands, without those that cannot change the result.
ExpressionRef Combine(LogicOp op, const std::vector<ExpressionRef>& operands) {
  const bool decisive = op == LogicOp::kOr;
  std::vector<ExpressionRef> kept;
  for (const ExpressionRef& operand : operands) {
    if (IsBoolean(operand, decisive)) {
      return operand;
    }
    if (IsLogic(operand, op)) {
      kept.insert(kept.end(), operand->GetOperands().begin(), operand->GetOperands().end());
    } else if (!IsBoolean(operand, !decisive)) {
      kept.push_back(operand);
    }
  }
  if (kept.size() > 1) {
    return std::make_shared<LogicExpression>(op, std::move(kept));
  }
  return kept.empty() ? std::make_shared<ConstantExpression>(!decisive) : kept.front();
}

/// (a AND b) OR (a AND c) is a AND (b OR c), in which `a` can be a join key or use an index.
ExpressionRef FactorOr(const ExpressionRef& disjunction) {
  std::vector<Conjuncts> branches;
  for (const ExpressionRef& branch : disjunction->GetOperands()) {
    branches.push_back(SplitConjuncts(branch));
  }
  Conjuncts common;

  for (const ExpressionRef& candidate : Conjuncts(branches.front())) {
    const auto is_it = [&](const ExpressionRef& other) { return AreSame(*candidate, *other); };
    const auto has_it = [&](const Conjuncts& branch) {
      return std::any_of(branch.begin(), branch.end(), is_it);
    };
    if (std::all_of(branches.begin(), branches.end(), has_it)) {
      common.push_back(candidate);
      for (Conjuncts& branch : branches) {
        std::erase_if(branch, is_it);
      }
    }
  }
  if (common.empty()) {
    return disjunction;
  }
  std::vector<ExpressionRef> remainders;
  remainders.reserve(branches.size());
  for (const Conjuncts& branch : branches) {
    remainders.push_back(Combine(LogicOp::kAnd, branch));
  }
  common.push_back(Combine(LogicOp::kOr, remainders));
  return Combine(LogicOp::kAnd, common);
}

/// NOT of an operand that is folded already. De Morgan's laws hold with NULL too.
ExpressionRef Negate(const ExpressionRef& operand) {
  std::vector<ExpressionRef> inner = operand->GetOperands();
  switch (operand->GetKind()) {
    case ExpressionKind::kNot:
      return inner[0];
    case ExpressionKind::kComparison:
      return std::make_shared<ComparisonExpression>(
          Negated(static_cast<const ComparisonExpression&>(*operand).GetOp()), inner[0], inner[1]);
    case ExpressionKind::kLogic:
      std::transform(inner.begin(), inner.end(), inner.begin(), Negate);
      return Combine(IsLogic(operand, LogicOp::kAnd) ? LogicOp::kOr : LogicOp::kAnd, inner);
    default:
      return std::make_shared<NotExpression>(operand);
  }
}

/// A DATE compared with a TIMESTAMP at midnight is compared with a DATE, which needs no conversion.
ExpressionRef CompareAsDates(const ExpressionRef& comparison) {
  std::vector<ExpressionRef> operands = comparison->GetOperands();
  for (const size_t side : {0, 1}) {
    const Value* constant = ConstantValueOf(*operands[side]);
    if (constant != nullptr && constant->GetTypeId() == TypeId::kTimestamp &&
        operands[1 - side]->GetType() == Type::Date() &&
        Cast(*constant, Type::Date()) == *constant) {
      operands[side] = std::make_shared<ConstantExpression>(Cast(*constant, Type::Date()));
    }
  }
  return WithOperands(comparison, std::move(operands));
}

/// Whether one operand that is the constant NULL makes the result NULL, whatever the others are.
bool IsAlwaysNull(const AbstractExpression& expression) {
  const auto is_null = [](const ExpressionRef& e) {
    return IsConstant(e) && ConstantValueOf(*e)->IsNull();
  };
  const std::vector<ExpressionRef>& operands = expression.GetOperands();
  const ExpressionKind kind = expression.GetKind();
  if (kind == ExpressionKind::kInList) {
    return is_null(operands[0]);
  }
  return (kind == ExpressionKind::kComparison || kind == ExpressionKind::kArithmetic) &&
         std::any_of(operands.begin(), operands.end(), is_null);
}

/// Drops the branches that cannot be taken.
ExpressionRef PruneCase(const ExpressionRef& choice) {
  const std::vector<ExpressionRef>& operands = choice->GetOperands();
  std::vector<ExpressionRef> kept;
  size_t next = 0;
  for (; next + 1 < operands.size() && !IsBoolean(operands[next], true); next += 2) {
    if (!IsConstant(operands[next])) {
      kept.insert(kept.end(), {operands[next], operands[next + 1]});
    }
  }
  kept.push_back(operands[std::min(next + 1, operands.size() - 1)]);
  return kept.size() == 1 ? kept[0] : WithOperands(choice, std::move(kept));
}

ExpressionRef Simplify(const ExpressionRef& expression) {
  const std::vector<ExpressionRef>& operands = expression->GetOperands();
  const ExpressionKind kind = expression->GetKind();
  if (!operands.empty() && kind != ExpressionKind::kSubquery &&
      std::all_of(operands.begin(), operands.end(), IsConstant)) {
    try {
      return std::make_shared<ConstantExpression>(expression->Compute({}), expression->GetType());
    } catch (const Error&) {
      return expression;  // It may never be reached, as in CASE WHEN false THEN 1 / 0.
    }
  }
  if (IsAlwaysNull(*expression)) {
    return std::make_shared<ConstantExpression>(Value::Null(), expression->GetType());
  }
  switch (kind) {
    case ExpressionKind::kCase:
      return PruneCase(expression);
    case ExpressionKind::kCoalesce:
      return IsConstant(operands[0]) && !ConstantValueOf(*operands[0])->IsNull() ? operands[0]
                                                                                 : expression;
    case ExpressionKind::kNot:
      return Negate(operands[0]);
    case ExpressionKind::kComparison:
      return CompareAsDates(expression);
    case ExpressionKind::kLogic: {
      ExpressionRef combined =
          Combine(static_cast<const LogicExpression&>(*expression).GetOp(), operands);
      return IsLogic(combined, LogicOp::kOr) ? FactorOr(combined) : combined;
    }
    default:
      return expression;
  }
}

ExpressionRef Fold(const ExpressionRef& expression) {
  std::vector<ExpressionRef> operands = expression->GetOperands();
  std::transform(operands.begin(), operands.end(), operands.begin(), Fold);
  ExpressionRef folded = Simplify(WithOperands(expression, std::move(operands)));
  // An operand of logic may have the type of a bare NULL, and the result must still be BOOLEAN.
  return folded->GetType() == expression->GetType()
             ? folded
             : std::make_shared<CastExpression>(folded, expression->GetType());
}

/// To a predicate NULL is as good as false, which unlike NULL settles an AND.
ExpressionRef AsPredicate(const ExpressionRef& condition) {
  if (IsConstant(condition) && ConstantValueOf(*condition)->IsNull()) {
    return std::make_shared<ConstantExpression>(false);
  }
  if (condition->GetKind() != ExpressionKind::kLogic) {
    return condition;
  }
  std::vector<ExpressionRef> operands = condition->GetOperands();
  std::transform(operands.begin(), operands.end(), operands.begin(), AsPredicate);
  return Combine(static_cast<const LogicExpression&>(*condition).GetOp(), operands);
}

}  // namespace

PlanRef FoldConstants(const PlanRef& plan, const RuleContext& context) {
  return RewriteBottomUp(plan, context.catalog, [&](const PlanRef& node) {
    PlanRef folded =
        ChangeExpressions(node, context.catalog, [](const ExpressionRef& e) { return Fold(e); });
    NodeParts parts(folded);
    if (parts.predicate == nullptr) {
      return folded;
    }
    parts.predicate = AsPredicate(parts.predicate);
    const bool keeps_every_row =
        folded->GetType() == PlanType::kFilter && IsBoolean(parts.predicate, true);
    return keeps_every_row ? parts.children[0] : parts.Assemble(context.catalog);
  });
}

}  // namespace tuff
