#pragma once

// Looking into expressions, and making changed copies of them. A null expression stands for "no
// predicate", and every function here that takes an ExpressionRef accepts one.

#include <vector>

#include "common/function_ref.h"
#include "execution/aggregate_function.h"
#include "execution/expressions/column_expression.h"
#include "execution/expressions/expression_list.h"
#include "execution/expressions/logic_expression.h"

namespace tuff {

/// Conditions that must all be true.
using Conjuncts = std::vector<ExpressionRef>;

/// The operands of an AND, at any depth of ANDs; or else the predicate itself; or none, for null.
Conjuncts SplitConjuncts(const ExpressionRef& predicate);
/// The opposite. Null if there are none.
ExpressionRef JoinConjuncts(const Conjuncts& conjuncts);

/// Whether `test` holds for any part of the tree, the root included.
bool Contains(const ExpressionRef& expression, FunctionRef<bool(const AbstractExpression&)> test);
bool Contains(const ExpressionRef& expression, ExpressionKind kind);

/// Whether it reads a column of this side: in a join, kFirst is the outer and kSecond the inner.
bool ReadsSide(const ExpressionRef& expression, Side side);
bool ReadsAnyColumn(const ExpressionRef& expression);

/// Whether it has a subquery that depends on the row, and so must be run for each.
bool HasCorrelatedSubquery(const ExpressionRef& expression);

/// Null unless `expression` is a column, or a key or aggregate of a group.
const ColumnExpression* AsColumn(const AbstractExpression& expression);

/// Whether the two compute the same from the same rows.
bool AreSame(const AbstractExpression& a, const AbstractExpression& b);
bool AreSame(const AggregateCall& a, const AggregateCall& b);

/// Whether it is an AND, or an OR, as `op` says.
bool IsLogic(const ExpressionRef& expression, LogicOp op);

/// The same operation on other operands.
ExpressionRef WithOperands(const ExpressionRef& expression, std::vector<ExpressionRef> operands);

/// A copy in which each part for which `replace` gives something other than null is replaced by
/// that. It goes from the root down, and not into a replacement.
ExpressionRef Replace(const ExpressionRef& expression,
                      FunctionRef<ExpressionRef(const ExpressionRef&)> replace);
ExpressionRef ReplaceColumns(const ExpressionRef& expression,
                             FunctionRef<ExpressionRef(const ColumnExpression&)> replace);

/// Turns an expression over an operator's output into one over its input, by putting what `output`
/// computes in place of each column.
ExpressionRef Substitute(const ExpressionRef& expression,
                         const std::vector<NamedExpression>& output);

/// A copy that reads every column from this side. An expression over only the inner row of a join
/// becomes one over the inner child's rows by moving to kFirst.
ExpressionRef MoveToSide(const ExpressionRef& expression, Side side);
ExpressionRef SwapSides(const ExpressionRef& expression);

/// The same column, read from another place.
ExpressionRef MovedColumn(const ColumnExpression& column, Side side, size_t position);

/// An output list that passes on every column of `schema`.
std::vector<NamedExpression> AllColumns(const Schema& schema, Side side = Side::kFirst);
/// The same for a join's two sides.
std::vector<NamedExpression> AllColumns(const Schema& outer, const Schema& inner);

}  // namespace tuff
