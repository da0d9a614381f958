#pragma once

#include "execution/expressions/abstract_expression.h"
#include "type/schema.h"

namespace tuff {

/// Which row of an ExpressionInput a column is read from. Over one row there is only kFirst.
enum class Side { kFirst, kSecond };

/// A column of the input row or, in a join, of the outer (first) or inner (second) row.
class ColumnExpression : public AbstractExpression {
 public:
  /// `column` gives the type to expect, and the name to print.
  ColumnExpression(Side side, size_t position, const Column& column)
      : ColumnExpression(ExpressionKind::kColumn, side, position, column) {}

  Side GetSide() const { return side_; }
  size_t GetPosition() const { return position_; }

  const std::string& GetName() const { return name_; }

  std::string ToString() const override { return name_; }
  Value Compute(const ExpressionInput& input) const override;

 protected:
  ColumnExpression(ExpressionKind kind, Side side, size_t position, const Column& column)
      : AbstractExpression(kind, {}, column.type),
        side_(side),
        position_(position),
        name_(column.name) {}

 private:
  [[noreturn]] void FailOnWrongRow(const ExpressionInput& input) const;

  Side side_;
  size_t position_;
  std::string name_;
};

/// Above an aggregation's groups: a part of the key (first) or an aggregate's result (second).
class AggregateValueExpression final : public ColumnExpression {
 public:
  AggregateValueExpression(Side side, size_t position, const Column& column)
      : ColumnExpression(ExpressionKind::kAggregateValue, side, position, column) {}
};

}  // namespace tuff
