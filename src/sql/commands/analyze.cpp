#include <set>

#include "sql/commands/commands.h"
#include "sql/definitions.h"

namespace tuff {

void Analyze(const ast::Analyze& analyze, BindContext* context, Statistics* statistics) {
  const Definitions definitions(&context->GetCatalog(), context->GetTransaction());
  std::set<const TableInfo*> named;
  for (const ast::Name& name : analyze.tables) {
    named.insert(&definitions.GetTable(name));
  }
  for (const TableInfo* table : context->GetCatalog().ListTables()) {
    if (named.empty() || named.contains(table)) {
      TableStatistics found = TableStatistics::Collect(context->GetTransaction(), *table);
      definitions.SetStatistics(*table, found);
      (*statistics)[table->oid] = std::move(found);
    }
  }
}

}  // namespace tuff
