#include <algorithm>
#include <set>

#include "sql/commands/commands.h"
#include "sql/definitions.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

/// Those of the statement's names that exist.
std::set<std::string> NamesToDrop(const ast::Drop& drop, const Definitions& definitions) {
  std::set<std::string> names;
  for (const ast::Name& name : drop.names) {
    const std::optional<ast::ObjectKind> kind = definitions.KindOf(name.text);
    if (kind == drop.kind) {
      names.insert(name.text);
    } else if (kind) {
      throw SqlError(ErrorCode::kInvalidArgument, name.position, "\"{}\" is not a {}: use DROP {}",
                     name.text, ToString(drop.kind), ToString(*kind));
    } else if (!drop.if_exists) {
      throw SqlError(ErrorCode::kNotFound, name.position, "there is no {} \"{}\"{}",
                     ToString(drop.kind), name.text,
                     Suggestion(name.text, definitions.NamesOf(drop.kind)));
    }
  }
  return names;
}

/// Adds the views that use one of `*names`, directly or not. Throws on the first, unless CASCADE.
void AddDependentViews(const ast::Drop& drop, const Definitions& definitions,
                       std::set<std::string>* names) {
  const std::vector<ViewDefinition> views = definitions.GetViews();
  for (size_t known = 0; std::exchange(known, names->size()) != names->size();) {
    for (const ViewDefinition& view : views) {
      const auto used =
          std::find_if(view.uses.begin(), view.uses.end(),
                       [&](const std::string& name) { return names->contains(name); });
      if (used != view.uses.end() && names->insert(view.name).second && !drop.cascade) {
        throw SqlError(ErrorCode::kInvalidArgument, drop.names.front().position,
                       R"(view "{}" uses "{}": drop it first, or add CASCADE)", view.name, *used);
      }
    }
  }
}

}  // namespace

void Drop(const ast::Drop& drop, BindContext* context) {
  Catalog& catalog = context->GetCatalog();
  const Definitions definitions(&catalog, context->GetTransaction());
  std::set<std::string> names = NamesToDrop(drop, definitions);
  AddDependentViews(drop, definitions, &names);
  for (const std::string& name : names) {
    if (const TableInfo* table = definitions.FindTable(name)) {
      catalog.DropTable(context->GetTransaction(), table->oid);
    } else if (const IndexInfo* index = definitions.FindIndex(name)) {
      catalog.DropIndex(context->GetTransaction(), index->oid);
    } else {
      definitions.RemoveView(name);
    }
  }
}

}  // namespace tuff
