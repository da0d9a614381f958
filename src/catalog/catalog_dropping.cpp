// The supplied part of Catalog that drops tables and indexes.

#include "catalog/catalog.h"

namespace tuff {

void Catalog::DropTable(Transaction* txn, table_oid_t oid) {
  for (const IndexInfo* index : GetTableIndexes(GetTable(oid)->name)) {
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
  GetIndex(oid);  // Throws if there is none.
  auto dropped = std::make_shared<std::unique_ptr<IndexInfo>>();
  store_.Erase(txn, oid, [this, dropped, oid] {
    index_oids_[{(*dropped)->table_oid, (*dropped)->name}] = oid;
    indexes_[oid] = std::move(*dropped);
  });
  *dropped = std::move(indexes_[oid]);
  Forget(oid);
}

}  // namespace tuff
