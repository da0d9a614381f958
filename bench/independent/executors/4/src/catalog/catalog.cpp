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
  store_.Record(txn, *owned);
  TableInfo* table = owned.get();
  tables_[table->oid] = std::move(owned);
  table_oids_[name] = table->oid;
  return table;
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  const auto found = table_oids_.find(name);
  if (found == table_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "no table named {}", name);
  }
  return GetTable(found->second);
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  const auto found = tables_.find(oid);
  if (found == tables_.end()) {
    throw Error(ErrorCode::kNotFound, "no table with oid {}", oid);
  }
  return found->second.get();
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  const TableInfo* table = GetTable(table_name);
  if (index_oids_.contains({table->oid, index_name})) {
    throw Error(ErrorCode::kAlreadyExists, "{} already has an index {}", table_name, index_name);
  }
  auto owned = store_.NewIndex(txn, index_name, *table, key_attrs, unique);
  IndexInfo* info = owned.get();
  for (TableIterator rows = table->heap->Scan(txn); rows.Next();) {
    info->index->InsertEntry(txn, info->KeyOf(rows.View()), rows.GetRID());
  }
  store_.Record(txn, *info);
  indexes_[info->oid] = std::move(owned);
  index_oids_[{table->oid, index_name}] = info->oid;
  return info;
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  const auto found = index_oids_.find({GetTable(table_name)->oid, index_name});
  if (found == index_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "{} has no index {}", table_name, index_name);
  }
  return GetIndex(found->second);
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  const auto found = indexes_.find(oid);
  if (found == indexes_.end()) {
    throw Error(ErrorCode::kNotFound, "no index with oid {}", oid);
  }
  return found->second.get();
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
