#pragma once

#include "execution/expressions/abstract_expression.h"

namespace tuff {

/// `CAST(operand AS type)`. See Cast for the conversions.
class CastExpression final : public AbstractExpression {
 public:
  /// Throws kTypeMismatch if there is no such conversion.
  CastExpression(ExpressionRef operand, Type type);

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
};

}  // namespace tuff
