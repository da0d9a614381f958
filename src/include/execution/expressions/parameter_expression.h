#pragma once

#include "execution/expressions/abstract_expression.h"

namespace tuff {

/// A value that is not in the plan but is fixed while it runs. It comes from the RunState.
class ParameterExpression final : public AbstractExpression {
 public:
  /// `kind` is kParameter for one of the statement's, such as `$1`, or kOuterValue for an argument
  /// of the subquery that this is part of. `position` counts from 0.
  ParameterExpression(ExpressionKind kind, size_t position, Type type, std::string name)
      : AbstractExpression(kind, {}, type), position_(position), name_(std::move(name)) {}

  size_t GetPosition() const { return position_; }

  std::string ToString() const override { return name_; }
  Value Compute(const ExpressionInput& input) const override;

 private:
  size_t position_;
  std::string name_;
};

}  // namespace tuff
