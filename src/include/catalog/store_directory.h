#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "catalog/system_tables.h"
#include "catalog/table_info.h"
#include "index/b_plus_tree_index.h"

namespace tuff {

/// Owns the heaps and indexes of a database, by oid, whichever transactions can see them. Every
/// Catalog of the database shares it. It is thread-safe.
class StoreDirectory {
 public:
  /// Opens everything that the system tables list. No transaction may be active.
  StoreDirectory(TransactionManager* manager, WorkSpace* work_space);

  TransactionManager& GetManager() const { return *manager_; }
  SystemTables& GetSystemTables() { return system_tables_; }

  /// These make an empty store, and fill in the oid and the header page.
  TableInfo CreateTable(TableDefinition table);
  IndexInfo CreateIndex(IndexDefinition index);

  /// The definition must be one that an active transaction sees.
  TableInfo Describe(const TableDefinition& table) const;
  IndexInfo Describe(const IndexDefinition& index) const;
  VersionedStore& StoreOf(uint32_t oid) const;

  /// Has the store destroyed, as GarbageCollector::Retire does.
  void Retire(uint32_t oid, bool was_visible);

 private:
  void Open(const TableDefinition& table);
  void Open(const IndexDefinition& index);
  TableHeap& HeapOf(table_oid_t oid) const;

  TransactionManager* manager_;
  WorkSpace* work_space_;
  SystemTables system_tables_;
  uint32_t last_oid_ = 0;  // Tables and indexes draw from one sequence, under the write latch.

  mutable std::mutex mutex_;  // Guards the maps. It is taken after the write latch.
  std::map<table_oid_t, std::unique_ptr<TableHeap>> heaps_;
  std::map<index_oid_t, std::unique_ptr<BPlusTreeIndex>> trees_;
};

}  // namespace tuff
