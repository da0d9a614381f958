#pragma once

#include <map>
#include <memory>

#include "catalog/storage_engine.h"
#include "grading/harness/case.h"

namespace tuff::grading {

/// A temporary database that holds a case's tables, in one open transaction.
class TestDatabase final : public Inputs {
 public:
  /// The tables must outlive it. If some need the catalog and it is not up to that, throws a
  /// Finding that waits for the catalog.
  explicit TestDatabase(const std::vector<TableSpec>* tables);

  PlanBuilder Plan() override { return PlanBuilder(storage_.GetCatalog()); }
  PlanBuilder Rows(const std::string& table, const std::vector<std::string>& columns) override;
  const Catalog& GetCatalog() override { return *storage_.GetCatalog(); }
  std::vector<Tuple> Literals(const std::string& table) override;
  Expr WatchStack(const Expr& predicate) override;

  StorageEngine& GetStorage() { return storage_; }
  Transaction* GetTransaction() { return txn_.get(); }

  const TableSpec& TableOf(table_oid_t oid) const;
  const IndexSpec& IndexOf(index_oid_t oid) const { return *index_specs_.at(oid); }

  /// Where a table's rows were put, in the order of its spec. Made up if it is not stored.
  const std::vector<RID>& RidsOf(table_oid_t oid) const;

  /// The rows that a stored table has now.
  std::vector<Tuple> ReadTable(table_oid_t oid);

  /// How far apart, in bytes, the deepest and shallowest evaluations of WatchStack were.
  size_t StackGrowth() const { return highest_frame_ - std::min(lowest_frame_, highest_frame_); }

 private:
  struct Table {
    const TableSpec* spec;
    table_oid_t oid;
    std::vector<RID> rids;
  };

  Table AddToCatalog(const TableSpec& spec);
  const Table& Find(const std::string& name) const;
  const Table& Find(table_oid_t oid) const;

  StorageEngine storage_;
  std::unique_ptr<Transaction> txn_;
  std::vector<Table> tables_;
  std::map<index_oid_t, const IndexSpec*> index_specs_;
  uintptr_t lowest_frame_ = UINTPTR_MAX;
  uintptr_t highest_frame_ = 0;
};

}  // namespace tuff::grading
