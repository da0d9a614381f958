#pragma once

#include "sql/binder/query_binder.h"

namespace tuff {

struct BoundFromClause {
  std::optional<BoundFrom> from;
  NameScope scope;

  /// For each table with a primary key, where in the FROM row its key and its other columns are.
  struct KeyedTable {
    std::vector<size_t> key;
    size_t first_column;
    size_t column_count;
  };
  std::vector<KeyedTable> keyed_tables;
};

BoundFromClause BindFrom(const std::vector<ast::TableRef>& items, const Surroundings& surroundings);

/// The scope of a FROM that has only rows of `schema`.
NameScope ScopeOf(const Schema& schema, const std::string& qualifier, Correlation* outer = nullptr);

}  // namespace tuff
