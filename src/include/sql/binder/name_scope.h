#pragma once

#include <string>
#include <vector>

#include "execution/expressions/abstract_expression.h"
#include "sql/parser/ast.h"

namespace tuff {

struct Correlation;

/// A column that a name can refer to.
struct VisibleColumn {
  std::string qualifier;  ///< The table or its alias. Empty for a column that USING has merged.
  std::string name;
  ExpressionRef value;  ///< Over the FROM row.
  /// USING hides the columns that it merges, except from `table.name` and `table.*`.
  bool needs_qualifier = false;
};

/// The columns that an expression can name: those of a FROM, and then those of enclosing queries.
struct NameScope {
  /// Throws SqlError if the column is unknown or ambiguous.
  ExpressionRef Resolve(const ast::Expr& column) const;

  /// Whether one of `columns` goes by this unqualified name.
  bool Has(const std::string& name) const;

  /// What `*` or `table.*` stands for.
  std::vector<VisibleColumn> Expand(const ast::Expr& star) const;

  std::vector<VisibleColumn> columns;
  Correlation* outer = nullptr;  ///< Null unless this is inside a subquery of an expression.
};

/// The border of a subquery. Each column that is reached across it becomes one of its arguments.
struct Correlation {
  const NameScope* enclosing;
  std::vector<ExpressionRef> arguments{};
  size_t crossings = 0;
};

}  // namespace tuff
