#include "catalog/catalog.h"

#include "common/error.h"
#include "common/logger.h"
#include "index/index_loader.h"

namespace tuff {

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  if (table_oids_.count(name) > 0) {
    throw Error(ErrorCode::kAlreadyExists, "table {} already exists", name);
  }
  auto table = store_.NewTable(txn, name, schema);
  store_.Record(txn, *table);
  table_oid_t oid = table->oid;
  tables_[oid] = std::move(table);
  table_oids_[name] = oid;
  return GetTable(oid);
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  auto it = table_oids_.find(name);
  if (it == table_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "no table {}", name);
  }
  return GetTable(it->second);
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  auto it = tables_.find(oid);
  if (it == tables_.end()) {
    throw Error(ErrorCode::kNotFound, "no table with that oid");
  }
  return it->second.get();
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  TableInfo* table = GetTable(table_name);
  if (index_oids_.count({table->oid, index_name}) > 0) {
    throw Error(ErrorCode::kAlreadyExists, "index {} already exists", index_name);
  }
  auto info = store_.NewIndex(txn, index_name, *table, key_attrs, unique);
  TableIterator rows = table->heap->Scan(txn);
  while (rows.Next()) {
    info->index->InsertEntry(txn, info->KeyOf(rows.View()), rows.GetRID());
  }
  store_.Record(txn, *info);
  index_oid_t oid = info->oid;
  indexes_[oid] = std::move(info);
  index_oids_[{table->oid, index_name}] = oid;
  return GetIndex(oid);
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  TableInfo* table = GetTable(table_name);
  auto it = index_oids_.find({table->oid, index_name});
  if (it == index_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "no index {}", index_name);
  }
  return GetIndex(it->second);
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  auto it = indexes_.find(oid);
  if (it == indexes_.end()) {
    throw Error(ErrorCode::kNotFound, "no index with that oid");
  }
  return it->second.get();
}

std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& table_name) const {
  TableInfo* table = GetTable(table_name);
  std::vector<IndexInfo*> result;
  for (const auto& entry : indexes_) {
    if (entry.second->table_oid == table->oid) {
      result.push_back(entry.second.get());
    }
  }
  return result;
}

}  // namespace tuff
