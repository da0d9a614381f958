#include "execution/expressions/arithmetic_expression.h"

#include "common/error.h"
#include "common/text.h"

namespace tuff {

ArithmeticExpression::ArithmeticExpression(ArithmeticOp op, ExpressionRef left, ExpressionRef right)
    : AbstractExpression(ExpressionKind::kArithmetic, {std::move(left), std::move(right)}),
      op_(op),
      left_(Operand(0)),
      right_(Operand(1)) {
  try {
    function_ = ResolveArithmetic(op, Operand(0).GetType(), Operand(1).GetType());
  } catch (const Error& error) {
    throw Error(error.GetCode(), "{} in {}", error.what(), Abbreviate(ToString()));
  }
  SetType(function_.result_type);

  const Type a = Operand(0).GetType();
  const Type b = Operand(1).GetType();
  const Type result = GetType();
  is_exact_ = IsExact(a.id) && IsExact(b.id) && IsExact(result.id) && op != ArithmeticOp::kDivide &&
              op != ArithmeticOp::kModulo;
  if (is_exact_ && op != ArithmeticOp::kMultiply) {
    left_factor_ = kPowersOfTen[result.scale - a.scale];
    right_factor_ = kPowersOfTen[result.scale - b.scale] * (op == ArithmeticOp::kAdd ? 1 : -1);
  }
  largest_ = result.id == TypeId::kDecimal ? kPowersOfTen[kMaxDecimalDigits] - 1
                                           : INT64_MAX >> (64 - 8 * FixedWidth(result.id));
}

std::string ArithmeticExpression::ToString() const {
  return fmt::format("({} {} {})", Operand(0).ToString(), tuff::ToString(op_),
                     Operand(1).ToString());
}

Value ArithmeticExpression::Compute(const ExpressionInput& input) const {
  return is_exact_ ? ComputeScalar(input).ToValue(GetType()) : ComputeOnValues(input);
}

Scalar ArithmeticExpression::ComputeScalar(const ExpressionInput& input) const {
  if (!is_exact_) {
    return Scalar::Of(ComputeOnValues(input));
  }
  const Scalar a = left_.ReadScalar(input);
  const Scalar b = right_.ReadScalar(input);
  if (a.is_null || b.is_null) {
    return {};
  }
  const int128_t result = op_ == ArithmeticOp::kMultiply
                              ? int128_t{a.bits} * b.bits
                              : int128_t{a.bits} * left_factor_ + int128_t{b.bits} * right_factor_;
  if (result > largest_ || result < -largest_) [[unlikely]] {
    // The general function knows the exact bounds, and what to say.
    return Scalar::Of(
        function_.apply(a.ToValue(Operand(0).GetType()), b.ToValue(Operand(1).GetType())));
  }
  return {static_cast<int64_t>(result), false};
}

Value ArithmeticExpression::ComputeOnValues(const ExpressionInput& input) const {
  Value left;
  Value right;
  left_.ReadInto(input, &left);
  right_.ReadInto(input, &right);
  return left.IsNull() || right.IsNull() ? Value::Null() : function_.apply(left, right);
}

}  // namespace tuff
