#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "catalog/storage_engine.h"
#include "common/function_ref.h"
#include "index/b_plus_tree_index.h"
#include "support/rows.h"
#include "support/scratch_file.h"

namespace tuff {

enum class Durability { kDurable, kTemporary };

/// A database with a pool of 32 pages, in which a transaction is always active.
class TestDatabase {
 public:
  static constexpr size_t kPoolPages = 32;

  /// Only a kDurable database can be reopened.
  explicit TestDatabase(Durability durability = Durability::kTemporary);

  StorageEngine* Storage() { return &*storage_; }
  Catalog* GetCatalog() { return storage_->GetCatalog(); }
  BufferPool* Pool() { return storage_->GetBufferPool(); }
  PageAllocator* Allocator() { return storage_->GetAllocator(); }
  Transaction* Txn() { return txn_.get(); }
  const ScratchFile& GetFile() const { return *file_; }

  // Each of these ends the transaction and begins another.
  void Commit();
  void Abort();
  void CommitAndVacuum();
  /// Closes the database with the transaction still active, and opens it again.
  void Reopen();

  /// Runs `work` as a statement that then fails.
  void FailStatement(FunctionRef<void()> work);

  TableInfo* CreateTable(const std::string& name, const Schema& schema, const Rows& rows = {});
  IndexInfo* CreateIndex(const std::string& name, const std::string& table,
                         const std::vector<uint32_t>& key_attrs, bool unique = false);
  TableHeap* Heap(const std::string& table) { return GetCatalog()->GetTable(table)->heap; }
  BPlusTreeIndex& Tree(const std::string& index, const std::string& table);

  // These keep the table's indexes in step.
  RID Insert(const std::string& table, const Tuple& row);
  void Delete(const std::string& table, RID rid);

  std::map<RID, Tuple> RowsByRid(const std::string& table);
  /// In sorted order.
  Rows RowsOf(const std::string& table);
  /// Empty if every index of the table is a valid tree with exactly the table's rows.
  std::string IndexFaults(const std::string& table);

 private:
  void Open();

  std::optional<ScratchFile> file_;
  std::optional<StorageEngine> storage_;
  std::unique_ptr<Transaction> txn_;
};

}  // namespace tuff
