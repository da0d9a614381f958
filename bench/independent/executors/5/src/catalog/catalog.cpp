#include "catalog/catalog.h"

#include "common/error.h"
#include "index/index_loader.h"

namespace tuff {

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  if (table_oids_.contains(name)) {
    throw Error(ErrorCode::kAlreadyExists, "table {} already exists", name);
  }
  auto info = store_.NewTable(txn, name, schema);
  store_.Record(txn, *info);
  const auto oid = info->oid;
  table_oids_.emplace(name, oid);
  return tables_.emplace(oid, std::move(info)).first->second.get();
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  if (const auto it = table_oids_.find(name); it != table_oids_.end()) {
    return GetTable(it->second);
  }
  throw Error(ErrorCode::kNotFound, "no table named {}", name);
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  if (const auto it = tables_.find(oid); it != tables_.end()) {
    return it->second.get();
  }
  throw Error(ErrorCode::kNotFound, "no table with oid {}", oid);
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  const auto& table = *GetTable(table_name);
  auto qualified = std::pair{table.oid, index_name};
  if (index_oids_.contains(qualified)) {
    throw Error(ErrorCode::kAlreadyExists, "{} already has an index {}", table_name, index_name);
  }
  auto info = store_.NewIndex(txn, index_name, table, key_attrs, unique);
  IndexLoader loader(txn, info->index);
  for (auto rows = table.heap->Scan(txn); rows.Next();) {
    loader.Add(info->KeyOf(rows.View()), rows.GetRID());
  }
  loader.Finish();
  store_.Record(txn, *info);
  const auto oid = info->oid;
  index_oids_.emplace(std::move(qualified), oid);
  return indexes_.emplace(oid, std::move(info)).first->second.get();
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  const auto qualified = std::pair{GetTable(table_name)->oid, index_name};
  if (const auto it = index_oids_.find(qualified); it != index_oids_.end()) {
    return GetIndex(it->second);
  }
  throw Error(ErrorCode::kNotFound, "{} has no index {}", table_name, index_name);
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  if (const auto it = indexes_.find(oid); it != indexes_.end()) {
    return it->second.get();
  }
  throw Error(ErrorCode::kNotFound, "no index with oid {}", oid);
}

std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& table_name) const {
  const auto owner = GetTable(table_name)->oid;
  std::vector<IndexInfo*> result;
  for (const auto& [oid, info] : indexes_) {
    if (info->table_oid == owner) {
      result.push_back(info.get());
    }
  }
  return result;
}

}  // namespace tuff
