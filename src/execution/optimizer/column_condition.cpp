#include "execution/optimizer/column_condition.h"

#include "execution/rewriting/expression_tools.h"

namespace tuff {

std::optional<ColumnCondition> ColumnCondition::Of(const ExpressionRef& conjunct) {
  if (conjunct->GetKind() != ExpressionKind::kComparison) {
    return std::nullopt;
  }
  const ComparisonOp op = static_cast<const ComparisonExpression&>(*conjunct).GetOp();
  for (const size_t side : {0, 1}) {
    const ColumnExpression* column = AsColumn(*conjunct->GetOperands()[side]);
    const ExpressionRef& value = conjunct->GetOperands()[1 - side];
    if (column != nullptr && !ReadsAnyColumn(value)) {
      return ColumnCondition{column->GetPosition(), side == 0 ? op : Mirrored(op), value};
    }
  }
  return std::nullopt;
}

std::optional<JoinEquality> JoinEquality::Of(const ExpressionRef& conjunct) {
  if (AsEquality(*conjunct) == nullptr) {
    return std::nullopt;
  }
  for (const size_t side : {0, 1}) {
    const ExpressionRef& outer = conjunct->GetOperands()[side];
    const ExpressionRef& inner = conjunct->GetOperands()[1 - side];
    if (ReadsSide(outer, Side::kFirst) && !ReadsSide(outer, Side::kSecond) &&
        ReadsSide(inner, Side::kSecond) && !ReadsSide(inner, Side::kFirst)) {
      return JoinEquality{outer, inner};
    }
  }
  return std::nullopt;
}

const ComparisonExpression* AsEquality(const AbstractExpression& expression) {
  if (expression.GetKind() != ExpressionKind::kComparison) {
    return nullptr;
  }
  const auto& comparison = static_cast<const ComparisonExpression&>(expression);
  return comparison.GetOp() == ComparisonOp::kEqual ? &comparison : nullptr;
}

}  // namespace tuff
