#include "catalog/catalog.h"

#include "common/error.h"
#include "common/logger.h"
#include "index/index_loader.h"

namespace tuff {

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  if (table_oids_.contains(name)) {
    throw Error(ErrorCode::kAlreadyExists, "table {} already exists", name);
  }
  auto owned = store_.NewTable(txn, name, schema);
  TableInfo* table = owned.get();
  store_.Record(txn, *table);
  tables_[table->oid] = std::move(owned);
  table_oids_[name] = table->oid;
  return table;
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  const auto it = table_oids_.find(name);
  if (it == table_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "no table named {}", name);
  }
  return GetTable(it->second);
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  const auto it = tables_.find(oid);
  if (it == tables_.end()) {
    throw Error(ErrorCode::kNotFound, "no table with oid {}", oid);
  }
  return it->second.get();
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  const TableInfo* table = GetTable(table_name);
  const auto full_name = std::make_pair(table->oid, index_name);
  if (index_oids_.contains(full_name)) {
    throw Error(ErrorCode::kAlreadyExists, "{} already has an index {}", table_name, index_name);
  }
  auto owned = store_.NewIndex(txn, index_name, *table, key_attrs, unique);
  IndexInfo* info = owned.get();
  IndexLoader loader(txn, info->index);
  for (TableIterator rows = table->heap->Scan(txn); rows.Next();) {
    loader.Add(info->KeyOf(rows.View()), rows.GetRID());
  }
  loader.Finish();
  store_.Record(txn, *info);
  indexes_[info->oid] = std::move(owned);
  index_oids_[full_name] = info->oid;
  return info;
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  const auto it = index_oids_.find({GetTable(table_name)->oid, index_name});
  if (it == index_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "{} has no index {}", table_name, index_name);
  }
  return GetIndex(it->second);
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  const auto it = indexes_.find(oid);
  if (it == indexes_.end()) {
    throw Error(ErrorCode::kNotFound, "no index with oid {}", oid);
  }
  return it->second.get();
}

std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& table_name) const {
  const table_oid_t owner = GetTable(table_name)->oid;
  std::vector<IndexInfo*> result;
  for (const auto& [oid, info] : indexes_) {
    if (info->table_oid == owner) {
      result.push_back(info.get());
    }
  }
  return result;
}

}  // namespace tuff
