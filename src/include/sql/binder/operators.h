#pragma once

// SQL's operators and special forms, on operands that are bound already.

#include "execution/expressions/comparison_expression.h"
#include "sql/binder/coercion.h"
#include "sql/parser/ast.h"
#include "type/schema.h"

namespace tuff {

/// For each kind of `expr` that needs nothing but its operands. It does not apply `expr.negated`.
ExpressionRef ApplyOperator(const ast::Expr& expr, const std::vector<Operand>& operands);

/// The comparison that a symbol such as "<=" stands for, if any.
std::optional<ComparisonOp> ComparisonOf(std::string_view symbol);

ExpressionRef MakeCoalesce(const std::vector<Operand>& operands);
ExpressionRef MakeNullIf(const std::vector<Operand>& operands);

/// Throws unless the operand is BOOLEAN, or can be read so. `role` says what needs that.
ExpressionRef AsCondition(const Operand& operand, std::string_view role);

/// The operand as `column` can store it. Anything can be stored as text, but text that is not a
/// quoted literal as nothing else. Whether it fits is checked when it is stored.
ExpressionRef AsAssigned(const Operand& operand, const Column& column);

}  // namespace tuff
