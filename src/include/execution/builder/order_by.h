#pragma once

#include <string>
#include <utility>

#include "execution/builder/expr.h"

namespace tuff {

/// One term of an ORDER BY, for PlanBuilder. As in an output list, a string names a column.
///
///   {"dept", Desc("age").NullsLast(), Col("id") % 2}
struct OrderBy {
  OrderBy(const char* column) : value(Col(column)) {}
  OrderBy(const std::string& column) : value(Col(column)) {}
  OrderBy(Expr value, bool descending = false)
      : value(std::move(value)), descending(descending), nulls_first(descending) {}

  OrderBy NullsFirst() const { return WithNulls(true); }
  OrderBy NullsLast() const { return WithNulls(false); }

  Expr value;
  bool descending = false;
  bool nulls_first = false;

 private:
  OrderBy WithNulls(bool first) const {
    OrderBy term = *this;
    term.nulls_first = first;
    return term;
  }
};

/// Descending, and so with NULLs first.
inline OrderBy Desc(const OrderBy& term) { return {term.value, true}; }

}  // namespace tuff
