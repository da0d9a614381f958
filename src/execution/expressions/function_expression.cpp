#include "execution/expressions/function_expression.h"

#include <algorithm>
#include <array>

#include "common/format.h"
#include "common/text.h"

namespace tuff {

FunctionExpression::FunctionExpression(ScalarFunction function,
                                       std::vector<ExpressionRef> arguments)
    : AbstractExpression(ExpressionKind::kFunction, std::move(arguments), function.result_type),
      function_(std::move(function)) {
  for (const ExpressionRef& argument : GetOperands()) {
    readers_.emplace_back(*argument);
  }
}

std::string FunctionExpression::ToString() const {
  const auto describe = [](const ExpressionRef& argument) { return argument->ToString(); };
  const std::string& name = function_.name;
  if (GetOperands().size() == 2 && (name.front() < 'a' || name.front() > 'z')) {
    return fmt::format("({})", Join(GetOperands(), describe, " " + name + " "));
  }
  return fmt::format("{}({})", name, Join(GetOperands(), describe));
}

Value FunctionExpression::Compute(const ExpressionInput& input) const {
  if (!function_.test_text) {
    return Apply(input);
  }
  Value scratch;
  const std::optional<std::string_view> text = readers_[0].ReadText(input, &scratch);
  return text ? Value(function_.test_text(*text)) : Value::Null();
}

Value FunctionExpression::Apply(const ExpressionInput& input) const {
  const size_t count = GetOperands().size();
  std::array<Value, 3> few;
  std::vector<Value> many(count > few.size() ? count : 0);
  const std::span<Value> arguments = many.empty() ? std::span(few).first(count) : std::span(many);
  for (size_t i = 0; i < count; ++i) {
    readers_[i].ReadInto(input, &arguments[i]);
  }
  const auto is_null = [](const Value& argument) { return argument.IsNull(); };
  if (function_.strict && std::any_of(arguments.begin(), arguments.end(), is_null)) {
    return Value::Null();
  }
  return function_.apply(arguments);
}

}  // namespace tuff
