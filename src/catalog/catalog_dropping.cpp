// The supplied part of Catalog that drops tables and indexes.

#include "catalog/catalog.h"

namespace tuff {

void Catalog::DropTable(Transaction* txn, table_oid_t oid) {
  const TableInfo& table = *GetTable(oid);
  CatalogStore::LockForRedefinition(txn, table.name, table);
  for (const IndexInfo* index : GetTableIndexes(table.name)) {
    DropIndex(txn, index->oid);
  }
  // The very object is kept, so that pointers to it are good again if the drop is undone.
  auto dropped = std::make_shared<std::unique_ptr<TableInfo>>();
  store_.Erase(txn, oid, [this, dropped, oid] {
    table_oids_[(*dropped)->name] = oid;
    tables_[oid] = std::move(*dropped);
  });
  *dropped = std::move(tables_[oid]);
  Forget(oid);
}

void Catalog::DropIndex(Transaction* txn, index_oid_t oid) {
  const IndexInfo& index = *GetIndex(oid);
  CatalogStore::LockForRedefinition(txn, index.name, *GetTable(index.table_oid));
  auto dropped = std::make_shared<std::unique_ptr<IndexInfo>>();
  store_.Erase(txn, oid, [this, dropped, oid] {
    index_oids_[{(*dropped)->table_oid, (*dropped)->name}] = oid;
    indexes_[oid] = std::move(*dropped);
  });
  *dropped = std::move(indexes_[oid]);
  Forget(oid);
}

}  // namespace tuff
