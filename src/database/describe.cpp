#include "database/internal/describe.h"

#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "concurrency/transaction.h"
#include "index/b_plus_tree_index.h"
#include "sql/binder/query_binder.h"
#include "sql/definitions.h"
#include "sql/parser/parser.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

std::string DescribeIndex(const IndexInfo& index, const TableInfo& table) {
  return fmt::format("{}INDEX {} ({})", index.unique ? "UNIQUE " : "", index.name,
                     Join(index.key_attrs, [&](uint32_t at) { return table.schema[at].name; }));
}

RelationDescription DescribeTable(const TableInfo& table, const Catalog& catalog,
                                  const Definitions& definitions) {
  RelationDescription described{
      table.name, false, table.schema, definitions.GetDefaults(table), {}};
  for (const IndexInfo* index : catalog.GetTableIndexes(table.name)) {
    described.details.push_back(DescribeIndex(*index, table));
  }
  for (const CheckDefinition& check : definitions.GetChecks(table)) {
    described.details.push_back(fmt::format("CHECK {} ({})", check.name, check.condition));
  }
  return described;
}

RelationDescription DescribeView(const ViewDefinition& view, Catalog* catalog, Transaction* txn) {
  const Tuple no_parameters;
  BindContext context(catalog, txn, &no_parameters);
  const BoundQueryRef query = BindQuery(*ParseQuery(view.query), {&context});
  std::vector<Column> columns;
  for (const Column& column : query->schema) {
    columns.push_back({view.columns.at(columns.size()), column.type});
  }
  return {view.name,
          true,
          Schema(std::move(columns)),
          std::vector<std::string>(view.columns.size()),
          {view.query}};
}

}  // namespace

std::vector<RelationDescription> DescribeRelations(Catalog* catalog, Transaction* txn) {
  const Definitions definitions(catalog, txn);
  std::vector<RelationDescription> relations;
  for (const TableInfo* table : catalog->ListTables()) {
    relations.push_back(DescribeTable(*table, *catalog, definitions));
  }
  for (const ViewDefinition& view : definitions.GetViews()) {
    relations.push_back(DescribeView(view, catalog, txn));
  }
  std::sort(
      relations.begin(), relations.end(),
      [](const RelationDescription& a, const RelationDescription& b) { return a.name < b.name; });
  return relations;
}

TreeSketch SketchIndex(Catalog* catalog, Transaction* txn, std::string_view name) {
  std::vector<std::string> known;
  for (const TableInfo* table : catalog->ListTables()) {
    for (const IndexInfo* info : catalog->GetTableIndexes(table->name)) {
      if (IsSpellingOf(name, info->name)) {
        auto& index = dynamic_cast<BPlusTreeIndex&>(*info->index);
        TreeSketch sketch = index.Sketch(txn->GetSnapshot());
        sketch.title = fmt::format("{} of {}", DescribeIndex(*info, *table), table->name);
        return sketch;
      }
      known.push_back(info->name);
    }
  }
  const std::string suggestion = Suggestion(ToLowerAscii(name), known);
  throw Error(ErrorCode::kNotFound, "there is no index \"{}\"{}", name,
              suggestion.empty() ? "; \\d TABLE lists those of a table" : suggestion);
}

}  // namespace tuff
