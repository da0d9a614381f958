#include "execution/expressions/logic_expression.h"

#include "common/error.h"
#include "common/text.h"

namespace tuff {

LogicExpression::LogicExpression(LogicOp op, std::vector<ExpressionRef> operands)
    : AbstractExpression(ExpressionKind::kLogic, std::move(operands), Type::Boolean()), op_(op) {
  if (GetOperands().size() < 2) {
    throw Error(ErrorCode::kInvalidArgument, "AND and OR need at least two operands");
  }
  for (const ExpressionRef& operand : GetOperands()) {
    RequireBoolean(*operand, op == LogicOp::kAnd ? "an operand of AND" : "an operand of OR");
  }
}

std::string LogicExpression::ToString() const {
  const auto describe = [](const ExpressionRef& operand) { return operand->ToString(); };
  return fmt::format("({})",
                     Join(GetOperands(), describe, op_ == LogicOp::kAnd ? " AND " : " OR "));
}

Value LogicExpression::Compute(const ExpressionInput& input) const {
  return ComputeScalar(input).ToValue(Type::Boolean());
}

Scalar LogicExpression::ComputeScalar(const ExpressionInput& input) const {
  const bool decisive = op_ == LogicOp::kOr;
  Scalar result = Scalar::Of(!decisive);
  for (const ExpressionRef& operand : GetOperands()) {
    const Scalar value = operand->ComputeScalar(input);
    if (value.is_null) {
      result = {};
    } else if ((value.bits != 0) == decisive) {
      return value;
    }
  }
  return result;
}

NotExpression::NotExpression(ExpressionRef operand)
    : AbstractExpression(ExpressionKind::kNot, {std::move(operand)}, Type::Boolean()) {
  RequireBoolean(Operand(0), "the operand of NOT");
}

std::string NotExpression::ToString() const {
  return fmt::format("(NOT {})", Operand(0).ToString());
}

Value NotExpression::Compute(const ExpressionInput& input) const {
  const Value value = Operand(0).Compute(input);
  return value.IsNull() ? value : Value(!value.IsTrue());
}

IsNullExpression::IsNullExpression(ExpressionRef operand)
    : AbstractExpression(ExpressionKind::kIsNull, {std::move(operand)}, Type::Boolean()) {}

std::string IsNullExpression::ToString() const {
  return fmt::format("({} IS NULL)", Operand(0).ToString());
}

Value IsNullExpression::Compute(const ExpressionInput& input) const {
  return Operand(0).Compute(input).IsNull();
}

}  // namespace tuff
