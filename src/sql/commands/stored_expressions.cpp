#include "sql/commands/stored_expressions.h"

#include "execution/rewriting/expression_tools.h"
#include "sql/binder/expression_binder.h"
#include "sql/binder/from_binder.h"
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

}  // namespace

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

void AddChecks(const ast::CreateTable& create, const TableInfo& table,
               const Definitions& definitions, const BindContext& context) {
  std::vector<NamedExpression> checks;
  for (const ast::CheckConstraint& check : create.checks) {
    const std::string invented =
        table.name + "_check" + (checks.empty() ? "" : std::to_string(checks.size()));
    checks.push_back({check.name.text.empty() ? invented : check.name.text,
                      BindCheck(check.condition.tree, table, context)});
    definitions.AddCheck(table, {checks.back().name, check.condition.text});
  }
  EnforceChecks(table, std::move(checks));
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
