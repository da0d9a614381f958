#pragma once

#include "sql/binder/bind_context.h"
#include "sql/binder/bound_statement.h"

namespace tuff {

// These throw SqlError.
BoundInsert BindInsert(const ast::Insert& insert, BindContext* context);
BoundUpdate BindUpdate(const ast::Update& update, BindContext* context);
BoundDelete BindDelete(const ast::Delete& remove, BindContext* context);

/// The positions in `table` of `names`, or of every column if there are none.
std::vector<size_t> BindColumnList(const TableInfo& table, const std::vector<ast::Name>& names);

/// A whole row of `table`: `values` at `positions`, and its default in every other column.
std::vector<NamedExpression> CompleteRow(const TableInfo& table,
                                         const std::vector<size_t>& positions,
                                         const std::vector<ExpressionRef>& values,
                                         BindContext* context);

}  // namespace tuff
