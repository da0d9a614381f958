#include <algorithm>
#include <set>

#include "sql/binder/query_binder.h"
#include "sql/commands/commands.h"
#include "sql/commands/naming.h"
#include "sql/parser/parser.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

/// Other views may use the old one's columns, so those must stay. The new one may not use itself.
void CheckReplacement(const ViewDefinition& old, const ViewDefinition& replacement,
                      const Schema& schema, size_t position, const BindContext& context) {
  BindContext own(&context.GetCatalog(), context.GetTransaction(), &context.GetParameters());
  const Schema old_schema = BindQuery(*ParseQuery(old.query), {&own})->schema;
  const auto same_type = [](const Column& a, const Column& b) { return a.type == b.type; };
  if (old.columns != replacement.columns ||
      !std::equal(old_schema.begin(), old_schema.end(), schema.begin(), schema.end(), same_type)) {
    throw SqlError(
        ErrorCode::kNotSupported, position,
        "replacing a view with one that has other columns is not supported: drop it first");
  }
  if (std::find(replacement.uses.begin(), replacement.uses.end(), old.name) !=
      replacement.uses.end()) {
    throw SqlError(ErrorCode::kInvalidArgument, position, "view \"{}\" would be defined by itself",
                   old.name);
  }
}

}  // namespace

void CreateView(const ast::CreateView& create, BindContext* context) {
  const Definitions definitions(&context->GetCatalog(), context->GetTransaction());
  const std::optional<ViewDefinition> old =
      create.or_replace ? definitions.FindView(create.name.text) : std::nullopt;
  IsNameFree(definitions, create.name, old.has_value());

  const Tuple no_parameters;
  BindContext own(&context->GetCatalog(), context->GetTransaction(), &no_parameters);
  const Schema schema = BindQuery(*create.query.tree, {&own})->schema;
  const ViewDefinition view{create.name.text,
                            RenameColumns(schema, create.columns),
                            create.query.text,
                            {own.GetRelationsUsed().begin(), own.GetRelationsUsed().end()}};
  std::set<std::string_view> names;
  for (const std::string& column : view.columns) {
    if (!names.insert(column).second) {
      throw SqlError(ErrorCode::kInvalidArgument, create.name.position,
                     R"(view "{}" would have two columns named "{}")", view.name, column);
    }
  }

  if (old) {
    CheckReplacement(*old, view, schema, create.name.position, own);
    definitions.RemoveView(view.name);
  }
  definitions.AddView(view);
}

}  // namespace tuff
