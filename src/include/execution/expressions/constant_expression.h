#pragma once

#include "execution/expressions/abstract_expression.h"
#include "type/cast.h"

namespace tuff {

class ConstantExpression final : public AbstractExpression {
 public:
  explicit ConstantExpression(Value value)
      : AbstractExpression(ExpressionKind::kConstant, {}, TypeOf(value)),
        value_(std::move(value)) {}

  /// `value` is NULL or of exactly this type.
  ConstantExpression(Value value, Type type)
      : AbstractExpression(ExpressionKind::kConstant, {}, type), value_(std::move(value)) {}

  const Value& GetValue() const { return value_; }

  std::string ToString() const override { return value_.ToSql(); }
  Value Compute(const ExpressionInput& /*input*/) const override { return value_; }

 private:
  Value value_;
};

/// Null unless `expression` is a constant.
inline const Value* ConstantValueOf(const AbstractExpression& expression) {
  return expression.GetKind() == ExpressionKind::kConstant
             ? &static_cast<const ConstantExpression&>(expression).GetValue()
             : nullptr;
}

}  // namespace tuff
