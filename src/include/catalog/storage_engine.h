#pragma once

#include <memory>
#include <string>

#include "buffer/buffer_pool.h"
#include "catalog/catalog.h"
#include "concurrency/transaction_manager.h"

namespace tuff {

struct StorageOptions {
  /// The database file, which is created if it is missing. Empty for a temporary database.
  std::string path{};
  /// How many 8 KiB pages may be in memory at once.
  size_t pool_pages = 16384;
};

/// One open database, with everything below the executors put together: file, buffer pool,
/// transactions and catalog.
///
///   StorageEngine storage({.path = "school.tuff"});
///   std::unique_ptr<Transaction> txn = storage.Begin();
///   storage.GetCatalog()->CreateTable(txn.get(), "students", schema);
///   txn->Commit();
class StorageEngine {
 public:
  /// Throws kIo if the file cannot be opened or is in use, and kCorruption if it is not a whole
  /// Tuff database. The file is then left as it was.
  explicit StorageEngine(const StorageOptions& options = {});
  StorageEngine(const StorageEngine&) = delete;
  StorageEngine& operator=(const StorageEngine&) = delete;

  /// Aborts the active transaction, if any. Iterators and result sets must be gone by then.
  ~StorageEngine();

  /// Throws if another transaction is active.
  std::unique_ptr<Transaction> Begin() { return transactions_.Begin(); }

  /// Takes back the room of deleted rows now. It also happens by itself as they pile up.
  void Vacuum() { transactions_.Vacuum(); }

  Catalog* GetCatalog() { return &catalog_; }
  BufferPool* GetBufferPool() { return &pool_; }

 private:
  DiskManager disk_;
  BufferPool pool_;
  TransactionManager transactions_;
  Catalog catalog_;
};

}  // namespace tuff
