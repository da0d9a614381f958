#pragma once

#include "execution/expressions/abstract_expression.h"
#include "type/compare.h"

namespace tuff {

enum class ComparisonOp { kEqual, kNotEqual, kLess, kLessOrEqual, kGreater, kGreaterOrEqual };

/// The SQL symbol, such as "<=".
std::string_view ToString(ComparisonOp op);

/// Whether `a op b`, given how a CompareFunction orders `a` and `b`.
bool Holds(ComparisonOp op, int order);

/// The operator for `NOT (a op b)`, and that for `b op a`.
ComparisonOp Negated(ComparisonOp op);
ComparisonOp Mirrored(ComparisonOp op);

/// `left op right`, which is NULL if either is.
class ComparisonExpression final : public AbstractExpression {
 public:
  /// Throws kTypeMismatch if the operands cannot be compared.
  ComparisonExpression(ComparisonOp op, ExpressionRef left, ExpressionRef right);

  ComparisonOp GetOp() const { return op_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  ComparisonOp op_;
  CompareFunction compare_;
};

}  // namespace tuff
