#pragma once

#include "execution/expressions/operand_reader.h"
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
  Scalar ComputeScalar(const ExpressionInput& input) const override;

 private:
  Value ComputeOnValues(const ExpressionInput& input) const;

  ArithmeticOp op_;
  OperandReader left_;
  OperandReader right_;
  ArithmeticFunction function_{};

  // Sums, differences and products of exact numbers are worked out here, in the result's units.
  bool is_exact_ = false;
  int64_t left_factor_ = 1;
  int64_t right_factor_ = 1;
  int64_t largest_ = 0;
};

}  // namespace tuff
