#pragma once

// What the binder makes of a statement: every name is resolved, every expression has its type, and
// nothing is decided yet about how to run it.

#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "execution/aggregate_function.h"
#include "execution/expressions/expression_list.h"
#include "execution/plans/join_type.h"
#include "execution/plans/update_plan_node.h"
#include "sql/parser/ast.h"

namespace tuff {

struct BoundQuery;
using BoundQueryRef = std::shared_ptr<const BoundQuery>;

/// A part of FROM: a `table`, a `query`, or a join of two `sides`. The FROM row has the columns of
/// all the tables and queries, side by side from left to right.
struct BoundFrom {
  const TableInfo* table = nullptr;
  BoundQueryRef query{};
  std::vector<BoundFrom> sides{};
  JoinType join_type = JoinType::kInner;
  ExpressionRef condition{};  ///< Over the whole FROM row. Null for a cross join.
};

struct BoundGrouping {
  std::vector<ExpressionRef> keys;  ///< Over the FROM row, as are the aggregates' arguments.
  std::vector<AggregateCall> aggregates;
  ExpressionRef having;
};

struct BoundSelect {
  std::optional<BoundFrom> from;
  ExpressionRef where;
  std::optional<BoundGrouping> grouping;
  /// Over the FROM row or a group. Any that are there only for ORDER BY come last.
  std::vector<NamedExpression> columns;
  bool distinct = false;
};

struct BoundValues {
  std::vector<std::vector<ExpressionRef>> rows;
};

struct BoundSetOperation {
  struct Input {
    BoundQueryRef query;
    std::vector<NamedExpression> converted;  ///< Its columns as the result's types.
  };

  ast::SetOperator op;
  bool all;
  std::vector<Input> inputs;
};

struct BoundOrderTerm {
  size_t column;
  bool descending;
  bool nulls_first;
};

struct BoundQuery {
  std::variant<BoundSelect, BoundValues, BoundSetOperation> body;
  std::vector<BoundOrderTerm> order_by;
  std::optional<uint64_t> limit;
  uint64_t offset = 0;

  Schema schema;
  /// Which columns are quoted literals, and may still take another type in a UNION or INSERT.
  std::vector<bool> untyped;
};

struct BoundInsert {
  const TableInfo* table;
  BoundQueryRef source;
  /// A whole row of the table, from a row of the source. Empty if that is one already.
  std::vector<NamedExpression> row;
};

struct BoundUpdate {
  const TableInfo* table;
  ExpressionRef where;
  std::vector<Assignment> assignments;
};

struct BoundDelete {
  const TableInfo* table;
  ExpressionRef where;
};

using BoundStatement = std::variant<BoundQueryRef, BoundInsert, BoundUpdate, BoundDelete>;

}  // namespace tuff
