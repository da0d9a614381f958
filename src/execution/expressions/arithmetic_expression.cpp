#include "execution/expressions/arithmetic_expression.h"

#include "common/error.h"
#include "common/text.h"

namespace tuff {

ArithmeticExpression::ArithmeticExpression(ArithmeticOp op, ExpressionRef left, ExpressionRef right)
    : AbstractExpression(ExpressionKind::kArithmetic, {std::move(left), std::move(right)}),
      op_(op) {
  try {
    function_ = ResolveArithmetic(op, Operand(0).GetType(), Operand(1).GetType());
  } catch (const Error& error) {
    throw Error(error.GetCode(), "{} in {}", error.what(), Abbreviate(ToString()));
  }
  SetType(function_.result_type);
}

std::string ArithmeticExpression::ToString() const {
  return fmt::format("({} {} {})", Operand(0).ToString(), tuff::ToString(op_),
                     Operand(1).ToString());
}

Value ArithmeticExpression::Compute(const ExpressionInput& input) const {
  const Value left = Operand(0).Compute(input);
  const Value right = Operand(1).Compute(input);
  return left.IsNull() || right.IsNull() ? Value::Null() : function_.apply(left, right);
}

}  // namespace tuff
