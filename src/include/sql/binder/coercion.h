#pragma once

// How expressions of different types are brought together.

#include <string_view>
#include <vector>

#include "execution/expressions/abstract_expression.h"

namespace tuff {

struct Operand {
  ExpressionRef expression;
  /// Whether it is a quoted literal or a text parameter, which takes the type its context needs.
  bool untyped = false;
};

/// `expression` as exactly `type`, through a cast if it needs one. A constant is converted now.
ExpressionRef ConvertTo(const ExpressionRef& expression, Type type);

/// The operand as it is, unless it is untyped: then read as a value of the kind of `context`.
ExpressionRef Adapt(const Operand& operand, Type context);

/// The type that values of both types convert to. Throws kTypeMismatch, naming `construct`.
Type CommonType(Type a, Type b, std::string_view construct);

/// The operands, all converted to their common type, which is put in `*type`.
std::vector<ExpressionRef> Unify(const std::vector<Operand>& operands, std::string_view construct,
                                 Type* type);

}  // namespace tuff
