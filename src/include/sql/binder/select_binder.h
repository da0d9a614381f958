#pragma once

#include "sql/binder/query_binder.h"

namespace tuff {

/// A SELECT and its ORDER BY, which can use the columns of its FROM. There is no limit yet.
BoundQuery BindSelect(const ast::Select& select, const std::vector<ast::OrderItem>& order_by,
                      const Surroundings& surroundings);

/// `SELECT * FROM (query) ORDER BY ...`.
BoundQuery BindOrdered(const BoundQueryRef& query, const std::vector<ast::OrderItem>& order_by,
                       const Surroundings& surroundings);

}  // namespace tuff
