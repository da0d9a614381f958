#include "execution/expressions/cast_expression.h"

#include "common/error.h"
#include "type/cast.h"

namespace tuff {

CastExpression::CastExpression(ExpressionRef operand, Type type)
    : AbstractExpression(ExpressionKind::kCast, {std::move(operand)}, type) {
  if (!CanCast(Operand(0).GetType().id, type.id)) {
    throw Error(ErrorCode::kTypeMismatch, "cannot convert {} to {}",
                Operand(0).GetType().ToString(), type.ToString());
  }
}

std::string CastExpression::ToString() const {
  return fmt::format("CAST({} AS {})", Operand(0).ToString(), GetType().ToString());
}

Value CastExpression::Compute(const ExpressionInput& input) const {
  return Cast(Operand(0).Compute(input), GetType());
}

}  // namespace tuff
