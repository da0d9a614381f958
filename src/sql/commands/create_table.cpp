// CREATE TABLE and CREATE INDEX, and the constraints that they set up.

#include <algorithm>
#include <set>

#include "execution/rewriting/expression_tools.h"
#include "sql/binder/expression_binder.h"
#include "sql/binder/from_binder.h"
#include "sql/commands/commands.h"
#include "sql/commands/naming.h"
#include "sql/parser/parser.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

/// A stored expression is evaluated by itself, long after its statement.
ExpressionRef RequireSelfContained(ExpressionRef expression, size_t position,
                                   std::string_view clause) {
  if (Contains(expression, ExpressionKind::kUnplannedSubquery) ||
      Contains(expression, ExpressionKind::kParameter)) {
    throw SqlError(ErrorCode::kInvalidArgument, position,
                   "{} cannot have a subquery or a parameter", clause);
  }
  return expression;
}

ExpressionRef BindCheck(const ast::Expr& condition, const TableInfo& table,
                        const BindContext& context) {
  BindContext own(&context.GetCatalog(), context.GetTransaction(), &context.GetParameters());
  const NameScope scope = ScopeOf(table.schema, table.name);
  ExpressionRef bound = ExpressionBinder({&own}, &scope, "CHECK").BindCondition(condition);
  if (!own.IsReusable()) {
    throw SqlError(ErrorCode::kNotSupported, condition.position,
                   "the current time in a CHECK is not supported");
  }
  return RequireSelfContained(std::move(bound), condition.position, "CHECK");
}

/// The heap does the checking, so that no plan can get round it.
void EnforceChecks(const TableInfo& table, std::vector<NamedExpression> checks) {
  if (checks.empty()) {
    return;
  }
  table.heap->SetRowCheck([checks = std::move(checks)](const Tuple& row) {
    for (const auto& [name, condition] : checks) {
      if (condition->Evaluate(row) == Value(false)) {
        throw Error(ErrorCode::kCheckFailed, "the row {} fails check \"{}\": {}", row.ToString(),
                    name, condition->ToString());
      }
    }
  });
}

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

void AddDefaults(const ast::CreateTable& create, const TableInfo& table,
                 const Definitions& definitions, BindContext* context) {
  const NameScope no_columns;
  for (size_t i = 0; i < create.columns.size(); ++i) {
    if (const auto& value = create.columns[i].default_value) {
      const ExpressionRef bound = ExpressionBinder({context}, &no_columns, "DEFAULT")
                                      .BindAssigned(value->tree, table.schema[i]);
      RequireSelfContained(bound, value->tree.position, "DEFAULT");
      definitions.AddDefault(table, table.schema[i].name, value->text);
    }
  }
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

  std::vector<NamedExpression> checks;
  for (const ast::CheckConstraint& check : create.checks) {
    const std::string invented =
        table.name + "_check" + (checks.empty() ? "" : std::to_string(checks.size()));
    checks.push_back({check.name.text.empty() ? invented : check.name.text,
                      BindCheck(check.condition.tree, table, *context)});
    definitions.AddCheck(table, {checks.back().name, check.condition.text});
  }
  EnforceChecks(table, std::move(checks));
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

void EnforceStoredChecks(BindContext* context) {
  const Definitions definitions(&context->GetCatalog(), context->GetTransaction());
  for (const TableInfo* table : context->GetCatalog().ListTables()) {
    std::vector<NamedExpression> checks;
    for (const CheckDefinition& check : definitions.GetChecks(*table)) {
      checks.push_back({check.name, BindCheck(ParseExpression(check.condition), *table, *context)});
    }
    EnforceChecks(*table, std::move(checks));
  }
}

}  // namespace tuff
