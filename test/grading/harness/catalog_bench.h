#pragma once

#include <memory>
#include <optional>
#include <string>

#include "catalog/storage_engine.h"
#include "grading/harness/case.h"

namespace tuff::grading {

/// A database and an open transaction for the catalog's tests. Its calls check what the catalog
/// returns, and throw a Finding if that is wrong.
class CatalogBench {
 public:
  enum class Medium { kTemporary, kFile };

  explicit CatalogBench(Medium medium = Medium::kTemporary);
  CatalogBench(const CatalogBench&) = delete;
  CatalogBench& operator=(const CatalogBench&) = delete;
  ~CatalogBench();

  Catalog* operator->() { return storage_->GetCatalog(); }
  Transaction* Txn() { return txn_.get(); }

  /// Creates the table and inserts its rows.
  TableInfo* AddTable(const TableSpec& table);
  IndexInfo* AddIndex(const std::string& name, const TableInfo* table,
                      const std::vector<uint32_t>& key_attrs, bool unique = false);

  /// Requires that looking the table or index up, by name and by oid, gives this very object.
  void RequireFindable(const TableInfo* table, const std::string& name);
  void RequireFindable(const IndexInfo* index, const std::string& name, const std::string& table);
  void RequireIndexes(const std::string& table, const std::vector<IndexInfo*>& expected);
  void RequireFilled(const TableInfo* table, const IndexInfo* index);

  /// Each of these ends the transaction and begins another.
  void Commit();
  void Abort();
  void CommitAndReopen();

 private:
  void Open();

  std::string path_;
  std::optional<StorageEngine> storage_;
  std::unique_ptr<Transaction> txn_;
};

}  // namespace tuff::grading
