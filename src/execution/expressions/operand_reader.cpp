#include "execution/expressions/operand_reader.h"

#include "execution/expressions/column_expression.h"
#include "execution/expressions/constant_expression.h"

namespace tuff {

OperandReader::OperandReader(const AbstractExpression& operand)
    : operand_(&operand),
      constant_(ConstantValueOf(operand)),
      source_(constant_ != nullptr ? Source::kConstant : Source::kComputed),
      type_(operand.GetType().id) {
  if (operand.GetKind() == ExpressionKind::kColumn ||
      operand.GetKind() == ExpressionKind::kAggregateValue) {
    const auto& column = static_cast<const ColumnExpression&>(operand);
    source_ = column.GetSide() == Side::kFirst ? Source::kFirstRow : Source::kSecondRow;
    position_ = column.GetPosition();
  }
}

}  // namespace tuff
