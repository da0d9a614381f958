#include "catalog/catalog.h"

#include "common/error.h"
#include "common/logger.h"
#include "index/index_loader.h"

namespace tuff {

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  // BEGIN SOLUTION(catalog)
  if (table_oids_.contains(name)) {
    throw Error(ErrorCode::kAlreadyExists, "there is already a table \"{}\"", name);
  }
  std::unique_ptr<TableInfo> table = store_.NewTable(txn, name, schema);
  store_.Record(txn, *table);

  const table_oid_t oid = table->oid;
  table_oids_.emplace(name, oid);
  return tables_.emplace(oid, std::move(table)).first->second.get();
  // END SOLUTION
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  // BEGIN SOLUTION(catalog)
  const auto named = table_oids_.find(name);
  if (named == table_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "there is no table \"{}\"", name);
  }
  return GetTable(named->second);
  // END SOLUTION
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  // BEGIN SOLUTION(catalog)
  const auto table = tables_.find(oid);
  if (table == tables_.end()) {
    throw Error(ErrorCode::kNotFound, "there is no table with oid {}", oid);
  }
  return table->second.get();
  // END SOLUTION
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  // BEGIN SOLUTION(catalog)
  const TableInfo* table = GetTable(table_name);
  if (index_oids_.contains({table->oid, index_name})) {
    throw Error(ErrorCode::kAlreadyExists, R"(table "{}" already has an index "{}")", table_name,
                index_name);
  }

  // Filling can fail on a duplicate key, so the index is made known only afterwards.
  std::unique_ptr<IndexInfo> info = store_.NewIndex(txn, index_name, *table, key_attrs, unique);
  IndexLoader loader(txn, info->index);
  for (TableIterator rows = table->heap->Scan(txn); rows.Next();) {
    loader.Add(info->KeyOf(rows.View()), rows.GetRID());
  }
  loader.Finish();
  store_.Record(txn, *info);

  const index_oid_t oid = info->oid;
  index_oids_.emplace(std::pair(table->oid, index_name), oid);
  return indexes_.emplace(oid, std::move(info)).first->second.get();
  // END SOLUTION
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  // BEGIN SOLUTION(catalog)
  const auto named = index_oids_.find({GetTable(table_name)->oid, index_name});
  if (named == index_oids_.end()) {
    throw Error(ErrorCode::kNotFound, R"(table "{}" has no index "{}")", table_name, index_name);
  }
  return GetIndex(named->second);
  // END SOLUTION
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  // BEGIN SOLUTION(catalog)
  const auto index = indexes_.find(oid);
  if (index == indexes_.end()) {
    throw Error(ErrorCode::kNotFound, "there is no index with oid {}", oid);
  }
  return index->second.get();
  // END SOLUTION
}

std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& table_name) const {
  // BEGIN SOLUTION(catalog)
  const table_oid_t table_oid = GetTable(table_name)->oid;
  std::vector<IndexInfo*> of_table;
  for (const auto& [oid, index] : indexes_) {
    if (index->table_oid == table_oid) {
      of_table.push_back(index.get());
    }
  }
  return of_table;
  // END SOLUTION
}

}  // namespace tuff
