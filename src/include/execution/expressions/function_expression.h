#pragma once

#include <functional>
#include <span>

#include "execution/expressions/operand_reader.h"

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
  /// Optional: the same as a test of the first argument alone, a text, which then need not be
  /// copied out of its page. A NULL text gives NULL.
  std::function<bool(std::string_view)> test_text{};
};

class FunctionExpression final : public AbstractExpression {
 public:
  FunctionExpression(ScalarFunction function, std::vector<ExpressionRef> arguments);

  const ScalarFunction& GetFunction() const { return function_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  Value Apply(const ExpressionInput& input) const;

  ScalarFunction function_;
  std::vector<OperandReader> readers_;
};

}  // namespace tuff
