#pragma once

#include <optional>

#include "execution/expressions/comparison_expression.h"

namespace tuff {

/// A condition `column op value`, where the value reads no row. An index can answer one of these.
struct ColumnCondition {
  /// Nothing unless `conjunct` has this form, or its mirror image.
  static std::optional<ColumnCondition> Of(const ExpressionRef& conjunct);

  size_t column;
  ComparisonOp op;
  ExpressionRef value;
};

/// A condition `outer = inner` of a join, where each operand reads its own side and not the other.
struct JoinEquality {
  /// Nothing unless `conjunct` has this form, in either order.
  static std::optional<JoinEquality> Of(const ExpressionRef& conjunct);

  ExpressionRef outer;
  ExpressionRef inner;
};

/// Null unless `expression` is a comparison with `=`.
const ComparisonExpression* AsEquality(const AbstractExpression& expression);

}  // namespace tuff
