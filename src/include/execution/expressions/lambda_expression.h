#pragma once

#include <functional>

#include "execution/expressions/abstract_expression.h"

namespace tuff {

/// A predicate written in C++, over the values of its operands.
class LambdaExpression final : public AbstractExpression {
 public:
  /// Gets one value for each operand, NULLs too. Equal arguments must give equal answers.
  using Predicate = std::function<bool(const Tuple&)>;

  /// `name` stands for the predicate when a plan is printed.
  LambdaExpression(std::string name, std::vector<ExpressionRef> operands, Predicate predicate);

  const std::string& GetName() const { return name_; }
  const Predicate& GetPredicate() const { return predicate_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  std::string name_;
  Predicate predicate_;
};

}  // namespace tuff
