#pragma once

#include <functional>
#include <span>

#include "execution/expressions/abstract_expression.h"

namespace tuff {

/// A function, specialised for the types of its arguments.
struct ScalarFunction {
  /// With the arguments' types, it identifies the function. "||" and "LIKE" and others that do not
  /// start with a lower-case letter are printed between their first two arguments.
  std::string name;
  Type result_type;
  /// Gives NULL or exactly `result_type`. Equal arguments must give equal results.
  std::function<Value(std::span<const Value>)> apply;
  /// If so, a NULL argument gives NULL, and `apply` never sees one.
  bool strict = true;
};

class FunctionExpression final : public AbstractExpression {
 public:
  FunctionExpression(ScalarFunction function, std::vector<ExpressionRef> arguments);

  const ScalarFunction& GetFunction() const { return function_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  ScalarFunction function_;
};

}  // namespace tuff
