#pragma once

#include <string>

#include "grading/harness/oracle/expression_to_sql.h"

namespace tuff::grading {

struct OrderTerm {
  OrderTerm(std::string value, std::string direction = " NULLS LAST")
      : value(std::move(value)), direction(std::move(direction)) {}

  std::string value;
  std::string direction;
};

/// One SELECT, in parts. An operator adds to its child's where SQL allows, so that the query reads
/// as a person would write it, and otherwise makes it a subquery first.
struct Select {
  SqlColumns columns;
  std::string from;
  SqlColumns where;
  SqlColumns group_by;
  std::string having;
  std::string limit;  ///< The whole clause.
  bool aggregates = false;

  /// The terms that give the plan's order of rows; none if it has no defined order.
  std::vector<OrderTerm> order_by;
  /// The rowid of the table row that each result row came from; empty if there is no one row.
  std::string rowid;

  /// Whether a further condition, join or grouping can go straight into this SELECT.
  bool IsOpen() const { return !aggregates && limit.empty(); }

  /// The same rows, order and rowids, from a subquery with this alias.
  Select Nested(const std::string& alias) const;

  void SetLimit(uint64_t count, uint64_t offset);

  /// A SELECT of `select_list`, which is over this one's FROM.
  std::string ToString(const SqlColumns& select_list, bool ordered) const;
  /// " WHERE ...", or nothing.
  std::string WhereClause() const;
};

}  // namespace tuff::grading
