#include "catalog/store_directory.h"

#include "concurrency/transaction_manager.h"

namespace tuff {

StoreDirectory::StoreDirectory(TransactionManager* manager, WorkSpace* work_space)
    : manager_(manager), work_space_(work_space), system_tables_(manager) {
  const std::unique_ptr<Transaction> txn = manager->Begin();
  for (const TableDefinition& table : system_tables_.ReadTables(txn.get())) {
    Open(table);
  }
  for (const IndexDefinition& index : system_tables_.ReadIndexes(txn.get())) {
    Open(index);
  }
  last_oid_ = system_tables_.ReadLastOid(txn.get());
}

TableInfo StoreDirectory::CreateTable(TableDefinition table) {
  const WriteLatch latch = manager_->LatchWrites();
  table.oid = ++last_oid_;
  table.header_page = TableHeap::Create(manager_->GetAllocator());
  Open(table);
  return Describe(table);
}

IndexInfo StoreDirectory::CreateIndex(IndexDefinition index) {
  index.KeySchema(HeapOf(index.table_oid).GetSchema());  // Throws before pages are taken.
  const WriteLatch latch = manager_->LatchWrites();
  index.oid = ++last_oid_;
  index.header_page = BPlusTreeIndex::Create(manager_->GetAllocator());
  Open(index);
  return Describe(index);
}

TableInfo StoreDirectory::Describe(const TableDefinition& table) const {
  return {table.oid, table.name, table.schema, &HeapOf(table.oid)};
}

IndexInfo StoreDirectory::Describe(const IndexDefinition& index) const {
  const std::lock_guard lock(mutex_);
  return {index.oid,       index.name,   index.table_oid,
          index.key_attrs, index.unique, trees_.at(index.oid).get()};
}

VersionedStore& StoreDirectory::StoreOf(uint32_t oid) const {
  const std::lock_guard lock(mutex_);
  if (const auto heap = heaps_.find(oid); heap != heaps_.end()) {
    return *heap->second;
  }
  return *trees_.at(oid);
}

void StoreDirectory::Retire(uint32_t oid, bool was_visible) {
  const WriteLatch latch = manager_->LatchWrites();
  manager_->GetCollector().Retire(&StoreOf(oid), was_visible, [this, oid] {
    const std::lock_guard lock(mutex_);
    heaps_.erase(oid);
    trees_.erase(oid);
  });
}

void StoreDirectory::Open(const TableDefinition& table) {
  auto heap = std::make_unique<TableHeap>(manager_, table.header_page, table.schema);
  const std::lock_guard lock(mutex_);
  heaps_.emplace(table.oid, std::move(heap));
}

void StoreDirectory::Open(const IndexDefinition& index) {
  auto tree = std::make_unique<BPlusTreeIndex>(manager_, work_space_, index.header_page, index.name,
                                               index.KeySchema(HeapOf(index.table_oid).GetSchema()),
                                               index.unique);
  const std::lock_guard lock(mutex_);
  trees_.emplace(index.oid, std::move(tree));
}

TableHeap& StoreDirectory::HeapOf(table_oid_t oid) const {
  const std::lock_guard lock(mutex_);
  return *heaps_.at(oid);
}

}  // namespace tuff
