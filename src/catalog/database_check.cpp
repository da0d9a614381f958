#include "catalog/database_check.h"

#include "catalog/fault_list.h"
#include "catalog/index_audit.h"
#include "common/error.h"
#include "concurrency/transaction_manager.h"
#include "index/b_plus_tree_index.h"

namespace tuff {
namespace {

void CheckPageOwners(TransactionManager* manager) {
  const WriteLatch latch = manager->LatchWrites();
  const std::vector<page_id_t> lost = manager->GetCollector().FindLostPages();
  if (!manager->GetCollector().MayHaveLostPages()) {
    RequireNoLostPages(lost);
  }
}

void CheckRows(Transaction* txn, const TableInfo& table) {
  Tuple row;
  for (TableIterator stored = table.heap->Scan(txn); stored.Next();) {
    stored.View().CopyTo(&row);
  }
}

void CheckIndex(Transaction* txn, const TableInfo& table, const IndexInfo& index) {
  static_cast<BPlusTreeIndex*>(index.index)->CheckInvariants();
  if (const std::optional<IndexFault> fault = AuditIndex(txn, table, index)) {
    throw Error(ErrorCode::kCorruption, "{}", fault->description);
  }
}

}  // namespace

std::vector<std::string> CheckDatabase(StorageEngine* storage) {
  BufferPool* pool = storage->GetBufferPool();
  std::vector<std::string> faults =
      FindUnreadablePages(pool->PageCount(), [&](page_id_t page_id) { pool->Fetch(page_id); });
  if (faults.empty()) {
    NoteFault("", &faults, [&] { CheckPageOwners(storage->GetTransactionManager()); });
  }

  const std::unique_ptr<Transaction> txn = storage->Begin();
  const std::unique_ptr<Catalog> catalog = storage->NewCatalog();
  catalog->Load(txn.get());
  for (const TableInfo* table : catalog->ListTables()) {
    if (NoteFault(fmt::format("table \"{}\": ", table->name), &faults,
                  [&] { CheckRows(txn.get(), *table); })) {
      continue;  // Its indexes would only report the same.
    }
    for (const IndexInfo* index : catalog->GetTableIndexes(table->name)) {
      NoteFault(fmt::format("index \"{}\": ", index->name), &faults,
                [&] { CheckIndex(txn.get(), *table, *index); });
    }
  }
  return faults;
}

}  // namespace tuff
