#include "sql/binder/write_binder.h"

#include <algorithm>
#include <numeric>

#include "execution/expressions/constant_expression.h"
#include "execution/rewriting/expression_tools.h"
#include "sql/binder/expression_binder.h"
#include "sql/binder/from_binder.h"
#include "sql/binder/operators.h"
#include "sql/definitions.h"
#include "sql/parser/parser.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

Definitions DefinitionsOf(const BindContext& context) {
  return {&context.GetCatalog(), context.GetTransaction()};
}

/// A table's defaults, which are read and bound only if one is needed.
class DefaultValues {
 public:
  DefaultValues(const TableInfo* table, BindContext* context) : table_(table), context_(context) {}

  const ExpressionRef& Of(size_t column) {
    if (values_.empty()) {
      const NameScope no_columns;
      ExpressionBinder binder({context_}, &no_columns, "DEFAULT");
      for (const std::string& text : DefinitionsOf(*context_).GetDefaults(*table_)) {
        values_.push_back(text.empty() ? std::make_shared<ConstantExpression>(Value::Null())
                                       : binder.BindAssigned(ParseExpression(text),
                                                             table_->schema[values_.size()]));
      }
    }
    return values_[column];
  }

 private:
  const TableInfo* table_;
  BindContext* context_;
  std::vector<ExpressionRef> values_;
};

/// Without a list of columns, an INSERT may give just the first few.
void FitColumnsToValues(const ast::Insert& insert, size_t value_count, size_t position,
                        std::vector<size_t>* columns) {
  if (value_count > columns->size() || (value_count < columns->size() && !insert.columns.empty())) {
    throw SqlError(ErrorCode::kInvalidArgument, position, "INSERT has {} value(s) for {} column(s)",
                   value_count, columns->size());
  }
  columns->resize(value_count);
}

/// The rows of one plan node must agree in type, and the column's is the one that they need anyway.
ExpressionRef AsColumnType(const ExpressionRef& value, const Column& column) {
  if (const Value* constant = ConstantValueOf(*value);
      constant != nullptr && value->GetType() != column.type) {
    return std::make_shared<ConstantExpression>(column.Convert(*constant), column.type);
  }
  return ConvertTo(value, column.type);
}

/// Unlike a VALUES query, each value here is read as its own column's type, and may be DEFAULT.
BoundQueryRef BindWholeRows(const ast::Insert& insert,
                            const std::vector<std::vector<ast::Expr>>& rows, const TableInfo& table,
                            BindContext* context) {
  std::vector<size_t> columns = BindColumnList(table, insert.columns);
  FitColumnsToValues(insert, rows.front().size(),
                     rows.front().empty() ? 0 : rows.front().front().position, &columns);
  const NameScope no_columns;
  ExpressionBinder binder({context}, &no_columns, "VALUES");
  DefaultValues defaults(&table, context);

  BoundValues bound;
  for (const std::vector<ast::Expr>& row : rows) {
    if (row.size() != columns.size()) {
      throw SqlError(ErrorCode::kInvalidArgument, row.front().position,
                     "this row has {} value(s), but the first has {}", row.size(), columns.size());
    }
    std::vector<ExpressionRef>& whole = bound.rows.emplace_back(table.schema.Size());
    for (size_t i = 0; i < row.size(); ++i) {
      const Column& column = table.schema[columns[i]];
      if (row[i].kind != ast::ExprKind::kDefault) {
        whole[columns[i]] = AtPosition(row[i].position, [&] {
          return AsColumnType(binder.BindAssigned(row[i], column), column);
        });
      }
    }
    for (size_t i = 0; i < whole.size(); ++i) {
      whole[i] = whole[i] != nullptr ? whole[i] : AsColumnType(defaults.Of(i), table.schema[i]);
    }
  }
  auto query = std::make_shared<BoundQuery>();
  query->body = std::move(bound);
  query->schema = table.schema;
  return query;
}

const ast::Values* PlainValuesOf(const ast::Query& query) {
  const bool is_plain =
      query.with.empty() && query.order_by.empty() && !query.limit && !query.offset;
  return is_plain ? std::get_if<ast::Values>(&query.body) : nullptr;
}

NameScope ScopeOfTarget(const TableInfo& table, const ast::Name& alias) {
  return ScopeOf(table.schema, alias.text.empty() ? table.name : alias.text);
}

ExpressionRef BindWhere(const std::optional<ast::Expr>& where, const NameScope& scope,
                        BindContext* context) {
  return where ? ExpressionBinder({context}, &scope, "WHERE").BindCondition(*where) : nullptr;
}

}  // namespace

BoundInsert BindInsert(const ast::Insert& insert, BindContext* context) {
  const TableInfo& table = DefinitionsOf(*context).GetTable(insert.table);
  if (insert.source == nullptr) {
    return {&table, BindWholeRows(insert, {{}}, table, context), {}};
  }
  if (const ast::Values* values = PlainValuesOf(*insert.source)) {
    return {&table, BindWholeRows(insert, values->rows, table, context), {}};
  }

  const BoundQueryRef source = BindQuery(*insert.source, {context});
  std::vector<size_t> columns = BindColumnList(table, insert.columns);
  FitColumnsToValues(insert, source->schema.Size(), insert.source->position, &columns);
  std::vector<ExpressionRef> values;
  for (const NamedExpression& given : AllColumns(source->schema)) {
    const size_t i = values.size();
    values.push_back(AtPosition(insert.source->position, [&] {
      return AsAssigned({given.expression, source->untyped[i]}, table.schema[columns[i]]);
    }));
  }
  return {&table, source, CompleteRow(table, columns, values, context)};
}

BoundUpdate BindUpdate(const ast::Update& update, BindContext* context) {
  const TableInfo& table = DefinitionsOf(*context).GetTable(update.table);
  const NameScope scope = ScopeOfTarget(table, update.alias);
  std::vector<ast::Name> names;
  for (const auto& [name, value] : update.assignments) {
    names.push_back(name);
  }
  BoundUpdate bound{&table, BindWhere(update.where, scope, context), {}};
  DefaultValues defaults(&table, context);
  for (const size_t column : BindColumnList(table, names)) {
    const ast::Expr& value = update.assignments[bound.assignments.size()].second;
    bound.assignments.push_back({column, value.kind == ast::ExprKind::kDefault
                                             ? defaults.Of(column)
                                             : ExpressionBinder({context}, &scope, "SET")
                                                   .BindAssigned(value, table.schema[column])});
  }
  return bound;
}

BoundDelete BindDelete(const ast::Delete& remove, BindContext* context) {
  const TableInfo& table = DefinitionsOf(*context).GetTable(remove.table);
  return {&table, BindWhere(remove.where, ScopeOfTarget(table, remove.alias), context)};
}

std::vector<size_t> BindColumnList(const TableInfo& table, const std::vector<ast::Name>& names) {
  std::vector<size_t> positions(names.empty() ? table.schema.Size() : 0);
  std::iota(positions.begin(), positions.end(), 0);
  for (const ast::Name& name : names) {
    const size_t position = PositionOfColumn(table.schema, name);
    if (std::find(positions.begin(), positions.end(), position) != positions.end()) {
      throw SqlError(ErrorCode::kInvalidArgument, name.position, "column \"{}\" is named twice",
                     name.text);
    }
    positions.push_back(position);
  }
  return positions;
}

std::vector<NamedExpression> CompleteRow(const TableInfo& table,
                                         const std::vector<size_t>& positions,
                                         const std::vector<ExpressionRef>& values,
                                         BindContext* context) {
  DefaultValues defaults(&table, context);
  std::vector<NamedExpression> row;
  for (const Column& column : table.schema) {
    const auto given = std::find(positions.begin(), positions.end(), row.size());
    row.push_back({column.name, given != positions.end() ? values[given - positions.begin()]
                                                         : defaults.Of(row.size())});
  }
  return row;
}

}  // namespace tuff
