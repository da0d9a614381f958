#include "catalog/catalog.h"

#include "common/error.h"
#include "common/logger.h"
#include "index/index_loader.h"

namespace tuff {
namespace {

template <typename Info>
using ByOid = std::map<uint32_t, std::unique_ptr<Info>>;

template <typename Info>
Info* FindByOid(const ByOid<Info>& infos, uint32_t oid, const char* kind) {
  const auto found = infos.find(oid);
  if (found == infos.end()) {
    throw Error(ErrorCode::kNotFound, "no {} with oid {}", kind, oid);
  }
  return found->second.get();
}

template <typename Info>
Info* Adopt(ByOid<Info>* infos, std::unique_ptr<Info> info) {
  Info* adopted = info.get();
  (*infos)[adopted->oid] = std::move(info);
  return adopted;
}

void FillIndex(Transaction* txn, const TableInfo& table, const IndexInfo& index) {
  IndexLoader loader(txn, index.index);
  TableIterator rows = table.heap->Scan(txn);
  while (rows.Next()) {
    loader.Add(index.KeyOf(rows.View()), rows.GetRID());
  }
  loader.Finish();
}

}  // namespace

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  if (table_oids_.contains(name)) {
    throw Error(ErrorCode::kAlreadyExists, "table {} already exists", name);
  }
  auto table = store_.NewTable(txn, name, schema);
  store_.Record(txn, *table);
  TableInfo* info = Adopt(&tables_, std::move(table));
  table_oids_[name] = info->oid;
  return info;
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  const auto found = table_oids_.find(name);
  if (found == table_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "no table {}", name);
  }
  return GetTable(found->second);
}

TableInfo* Catalog::GetTable(table_oid_t oid) const { return FindByOid(tables_, oid, "table"); }

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  const TableInfo* table = GetTable(table_name);
  if (index_oids_.contains({table->oid, index_name})) {
    throw Error(ErrorCode::kAlreadyExists, "table {} already has an index {}", table_name,
                index_name);
  }
  auto index = store_.NewIndex(txn, index_name, *table, key_attrs, unique);
  FillIndex(txn, *table, *index);
  store_.Record(txn, *index);
  IndexInfo* info = Adopt(&indexes_, std::move(index));
  index_oids_[{table->oid, index_name}] = info->oid;
  return info;
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  const auto found = index_oids_.find({GetTable(table_name)->oid, index_name});
  if (found == index_oids_.end()) {
    throw Error(ErrorCode::kNotFound, "table {} has no index {}", table_name, index_name);
  }
  return GetIndex(found->second);
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const { return FindByOid(indexes_, oid, "index"); }

std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& table_name) const {
  const table_oid_t table_oid = GetTable(table_name)->oid;
  std::vector<IndexInfo*> result;
  for (const auto& [oid, info] : indexes_) {
    if (info->table_oid == table_oid) {
      result.push_back(info.get());
    }
  }
  return result;
}

}  // namespace tuff
