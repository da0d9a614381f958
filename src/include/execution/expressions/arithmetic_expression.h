#pragma once

#include "execution/expressions/abstract_expression.h"
#include "type/arithmetic.h"

namespace tuff {

/// `left op right`, which is NULL if either is. See ResolveArithmetic for the types.
class ArithmeticExpression final : public AbstractExpression {
 public:
  /// Throws kTypeMismatch if the operator does not apply to the operands.
  ArithmeticExpression(ArithmeticOp op, ExpressionRef left, ExpressionRef right);

  ArithmeticOp GetOp() const { return op_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  ArithmeticOp op_;
  ArithmeticFunction function_{};
};

}  // namespace tuff
