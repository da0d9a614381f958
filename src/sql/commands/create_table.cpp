// CREATE TABLE and CREATE INDEX.

#include <algorithm>
#include <set>

#include "sql/binder/query_binder.h"
#include "sql/commands/commands.h"
#include "sql/commands/naming.h"
#include "sql/commands/stored_expressions.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

Column StorableColumn(const ast::Name& name, Type type, bool nullable) {
  if (type.id == TypeId::kDecimal && type.precision == 0) {
    throw SqlError(
        ErrorCode::kNotSupported, name.position,
        "a DECIMAL column with no precision is not supported: write, for example, DECIMAL(18,2)");
  }
  return {name.text, type.id == TypeId::kNull ? Type::Text() : type, nullable};
}

Schema SchemaOf(const ast::CreateTable& create, BindContext* context) {
  std::vector<Column> columns;
  if (create.as_query != nullptr) {
    const BoundQueryRef query = BindQuery(*create.as_query, {context});
    for (const Column& column : query->schema) {
      columns.push_back(
          StorableColumn({column.name, create.as_query->position}, column.type, true));
    }
    return Schema(std::move(columns));
  }

  std::set<std::string> in_primary_key;
  for (const ast::KeyConstraint& key : create.keys) {
    if (key.primary && !in_primary_key.empty()) {
      throw SqlError(ErrorCode::kInvalidArgument, key.name.position,
                     "a table can have only one PRIMARY KEY");
    }
    for (size_t i = 0; key.primary && i < key.columns.size(); ++i) {
      in_primary_key.insert(key.columns[i].text);
    }
  }
  for (const ast::ColumnDefinition& column : create.columns) {
    columns.push_back(StorableColumn(
        column.name, column.type, !column.not_null && !in_primary_key.contains(column.name.text)));
  }
  return Schema(std::move(columns));
}

void AddIndex(const TableInfo& table, const std::string& name,
              const std::vector<ast::Name>& columns, bool unique, const BindContext& context) {
  std::vector<uint32_t> positions;
  positions.reserve(columns.size());
  for (const ast::Name& column : columns) {
    positions.push_back(static_cast<uint32_t>(PositionOfColumn(table.schema, column)));
  }
  context.GetCatalog().CreateIndex(context.GetTransaction(), name, table.name, positions, unique);
}

}  // namespace

const TableInfo* CreateTable(const ast::CreateTable& create, BindContext* context) {
  const Definitions definitions(&context->GetCatalog(), context->GetTransaction());
  if (!IsNameFree(definitions, create.name, create.if_not_exists)) {
    return nullptr;
  }
  const TableInfo& table = *AtPosition(create.name.position, [&] {
    return context->GetCatalog().CreateTable(context->GetTransaction(), create.name.text,
                                             SchemaOf(create, context));
  });

  for (const ast::KeyConstraint& key : create.keys) {
    const bool is_named = !key.name.text.empty() && IsNameFree(definitions, key.name, false);
    const std::string invented = key.primary
                                     ? InventIndexName(definitions, table.name, {}, "pkey")
                                     : InventIndexName(definitions, table.name, key.columns, "key");
    AddIndex(table, is_named ? key.name.text : invented, key.columns, true, *context);
  }
  AddDefaults(create, table, definitions, context);
  AddChecks(create, table, definitions, *context);
  return &table;
}

void CreateIndex(const ast::CreateIndex& create, BindContext* context) {
  const Definitions definitions(&context->GetCatalog(), context->GetTransaction());
  const TableInfo& table = definitions.GetTable(create.table);
  if (create.name.text.empty()) {
    AddIndex(table, InventIndexName(definitions, table.name, create.columns, "idx"), create.columns,
             create.unique, *context);
  } else if (IsNameFree(definitions, create.name, create.if_not_exists)) {
    AddIndex(table, create.name.text, create.columns, create.unique, *context);
  }
}

}  // namespace tuff
