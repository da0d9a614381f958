#pragma once

// Expressions that evaluate only the operands that they need. Their results all have one type.

#include "execution/expressions/abstract_expression.h"

namespace tuff {

/// `CASE WHEN condition THEN result ... ELSE result END`.
class CaseExpression final : public AbstractExpression {
 public:
  /// Pairs of condition and result, and then the ELSE result.
  explicit CaseExpression(std::vector<ExpressionRef> operands);

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
};

/// The first operand that is not NULL.
class CoalesceExpression final : public AbstractExpression {
 public:
  explicit CoalesceExpression(std::vector<ExpressionRef> operands);

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
};

}  // namespace tuff
