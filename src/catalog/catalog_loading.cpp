// The supplied half of Catalog, which keeps its maps in step with what the database has kept.

#include "catalog/catalog.h"

namespace tuff {

Catalog::Catalog(StoreDirectory* stores) : store_(stores, [this](uint32_t oid) { Forget(oid); }) {}

void Catalog::Load(Transaction* txn) {
  const CatalogStore::Contents stored = store_.Read(txn);
  tables_.clear();
  table_oids_.clear();
  indexes_.clear();
  index_oids_.clear();
  for (const TableInfo& table : stored.tables) {
    tables_[table.oid] = std::make_unique<TableInfo>(table);
    table_oids_[table.name] = table.oid;
  }
  for (const IndexInfo& index : stored.indexes) {
    indexes_[index.oid] = std::make_unique<IndexInfo>(index);
    index_oids_[{index.table_oid, index.name}] = index.oid;
  }
}

TableInfo* Catalog::FindTable(const std::string& name) const {
  return table_oids_.contains(name) ? GetTable(name) : nullptr;
}

std::vector<TableInfo*> Catalog::ListTables() const {
  std::vector<TableInfo*> listed;
  listed.reserve(table_oids_.size());
  for (const auto& name_and_oid : table_oids_) {
    listed.push_back(GetTable(name_and_oid.second));
  }
  return listed;
}

void Catalog::Forget(uint32_t oid) {
  const auto leads_to_it = [&](const auto& name_and_oid) { return name_and_oid.second == oid; };
  std::erase_if(table_oids_, leads_to_it);
  std::erase_if(index_oids_, leads_to_it);
  tables_.erase(oid);
  indexes_.erase(oid);
}

}  // namespace tuff
