#include "catalog/catalog.h"

#include <algorithm>
#include <utility>

#include "common/error.h"

namespace tuff {
namespace {

/// What `map` holds for `key`. Throws kNotFound, naming `description`, if it holds nothing.
template <typename Map>
const typename Map::mapped_type& Require(const Map& map, const typename Map::key_type& key,
                                         const std::string& description) {
  const auto found = map.find(key);
  if (found == map.end()) {
    throw Error(ErrorCode::kNotFound, "there is no {}", description);
  }
  return found->second;
}

/// Gives a new index an entry for each row of its table: reads all the keys, then inserts them.
void Backfill(Transaction* txn, const TableInfo& table, const IndexInfo& index) {
  std::vector<std::pair<Tuple, RID>> entries;
  for (TableIterator rows = table.heap->Scan(txn); rows.Next();) {
    entries.emplace_back(index.KeyOf(rows.View()), rows.GetRID());
  }
  for (const auto& [key, rid] : entries) {
    index.index->InsertEntry(txn, key, rid);
  }
}

}  // namespace

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  if (table_oids_.contains(name)) {
    throw Error(ErrorCode::kAlreadyExists, "there is already a table {}", name);
  }
  std::unique_ptr<TableInfo> table = store_.NewTable(txn, name, schema);
  store_.Record(txn, *table);

  // The maps change last, so a failure above leaves no trace in them.
  const table_oid_t oid = table->oid;
  tables_[oid] = std::move(table);
  table_oids_[name] = oid;
  return GetTable(oid);
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  return GetTable(Require(table_oids_, name, "table " + name));
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  return Require(tables_, oid, "table with oid " + std::to_string(oid)).get();
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  const TableInfo& table = *GetTable(table_name);
  const std::pair full_name{table.oid, index_name};
  if (index_oids_.contains(full_name)) {
    throw Error(ErrorCode::kAlreadyExists, "{} already has an index {}", table_name, index_name);
  }
  std::unique_ptr<IndexInfo> index = store_.NewIndex(txn, index_name, table, key_attrs, unique);
  Backfill(txn, table, *index);  // May throw, so it comes before Record.
  store_.Record(txn, *index);

  const index_oid_t oid = index->oid;
  indexes_[oid] = std::move(index);
  index_oids_[full_name] = oid;
  return GetIndex(oid);
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  return GetIndex(Require(index_oids_, {GetTable(table_name)->oid, index_name},
                          "index " + index_name + " on " + table_name));
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  return Require(indexes_, oid, "index with oid " + std::to_string(oid)).get();
}

std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& table_name) const {
  const table_oid_t table_oid = GetTable(table_name)->oid;

  // One table's indexes are neighbours in index_oids_, but in order of name, not of age.
  std::vector<IndexInfo*> indexes;
  for (auto entry = index_oids_.lower_bound({table_oid, ""});
       entry != index_oids_.end() && entry->first.first == table_oid; ++entry) {
    indexes.push_back(GetIndex(entry->second));
  }
  std::ranges::sort(indexes, {}, &IndexInfo::oid);
  return indexes;
}

}  // namespace tuff
