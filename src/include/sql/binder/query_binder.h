#pragma once

#include <string>
#include <vector>

#include "sql/binder/bind_context.h"
#include "sql/binder/bound_statement.h"
#include "sql/binder/name_scope.h"

namespace tuff {

/// A query that WITH has named. It is bound once, and then used like a view.
struct NamedQuery {
  std::string name;
  BoundQueryRef query;
  std::vector<std::string> columns;
  size_t table_uses;
  size_t depth;
  /// If it reads an enclosing query's columns, the border that it reads them across.
  const Correlation* correlation;
  const NamedQuery* earlier;  ///< The next that is in sight.
};

/// What a query can see besides its own FROM.
struct Surroundings {
  BindContext* context;
  Correlation* correlation = nullptr;
  const NamedQuery* named_queries = nullptr;
};

/// Resolves the names of `query` and checks its types. Throws SqlError.
BoundQueryRef BindQuery(const ast::Query& query, const Surroundings& surroundings);

/// `names` and then, if they are too few, the remaining ones of `schema`. Throws if they are too
/// many.
std::vector<std::string> RenameColumns(const Schema& schema, const std::vector<ast::Name>& names);

}  // namespace tuff
