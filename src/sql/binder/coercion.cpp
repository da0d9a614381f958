#include "sql/binder/coercion.h"

#include <algorithm>

#include "common/error.h"
#include "execution/expressions/cast_expression.h"
#include "execution/expressions/constant_expression.h"

namespace tuff {

ExpressionRef ConvertTo(const ExpressionRef& expression, Type type) {
  if (expression->GetType() == type) {
    return expression;
  }
  auto cast = std::make_shared<CastExpression>(expression, type);
  if (const Value* constant = ConstantValueOf(*expression)) {
    return std::make_shared<ConstantExpression>(Cast(*constant, type), type);
  }
  return cast;
}

ExpressionRef Adapt(const Operand& operand, Type context) {
  if (!operand.untyped || context.id == TypeId::kVarchar || context.id == TypeId::kNull) {
    return operand.expression;
  }
  const Value* constant = ConstantValueOf(*operand.expression);
  if (context.id == TypeId::kDecimal) {
    // At the scale it is written with: '1.255' must not be rounded to equal 1.26.
    return constant != nullptr
               ? std::make_shared<ConstantExpression>(Decimal::Parse(constant->RawText()))
               : ConvertTo(operand.expression, Type::Double());
  }
  return ConvertTo(operand.expression, context);
}

Type CommonType(Type a, Type b, std::string_view construct) {
  if (!AreCompatible(a.id, b.id)) {
    throw Error(ErrorCode::kTypeMismatch, "{} cannot mix {} and {}", construct, a.ToString(),
                b.ToString());
  }
  if (a == b || b.id == TypeId::kNull) {
    return a;
  }
  if (a.id == TypeId::kNull) {
    return b;
  }
  const TypeId wider = std::max(a.id, b.id);
  return wider == TypeId::kDecimal ? Type::Decimal(kMaxDecimalDigits, std::max(a.scale, b.scale))
                                   : Type{wider};
}

std::vector<ExpressionRef> Unify(const std::vector<Operand>& operands, std::string_view construct,
                                 Type* type) {
  Type typed;
  for (const Operand& operand : operands) {
    typed = operand.untyped ? typed : CommonType(typed, operand.expression->GetType(), construct);
  }
  std::vector<ExpressionRef> unified;
  *type = typed;
  for (const Operand& operand : operands) {
    unified.push_back(Adapt(operand, typed));
    *type = CommonType(*type, unified.back()->GetType(), construct);
  }
  for (ExpressionRef& expression : unified) {
    expression = ConvertTo(expression, *type);
  }
  return unified;
}

}  // namespace tuff
