#pragma once

#include <memory>
#include <string>

#include "buffer/buffer_pool.h"
#include "buffer/page_allocator.h"
#include "catalog/catalog.h"
#include "concurrency/transaction.h"
#include "storage/disk/work_space.h"

namespace tuff {

struct StorageOptions {
  /// The database file, which is created if it is missing. Empty for a temporary database.
  std::string path{};
  /// How many 8 KiB pages may be in memory at once.
  size_t pool_pages = 16384;
  /// Whether a commit waits for the disk. If not, a power cut may take back the latest commits,
  /// each of them whole. It damages nothing either way.
  bool sync_commits = true;
  /// How much is logged between two checkpoints. The log never gets much over twice this size.
  uint64_t checkpoint_bytes = uint64_t{16} << 20;
  /// Tests put a faulty one here. It must outlive the engine.
  FileSystem* files = FileSystem::Real();
  /// With kReadOnly the file must exist, and no transaction may write.
  Access access = Access::kReadWrite;
  /// The memory that sorts, hash joins, groups and DISTINCT share. Beyond it they use files.
  size_t operator_bytes = SIZE_MAX;
  ReplacementPolicy replacement = ReplacementPolicy::kClock;
};

/// One open database, with everything below the executors put together: file, log, buffer pool,
/// transactions and catalog. Many threads may use it, each with its own transaction.
///
///   StorageEngine storage({.path = "school.tuff"});
///   std::unique_ptr<Transaction> txn = storage.Begin();
///   storage.GetCatalog()->CreateTable(txn.get(), "students", schema);
///   txn->Commit();
class StorageEngine {
 public:
  /// Recovers from a crash, if there was one, and upgrades a file of an earlier format. Throws kIo
  /// if the file cannot be opened or is in use, and kCorruption if it is not a whole Tuff database.
  /// The file is then left as it was.
  explicit StorageEngine(const StorageOptions& options = {});
  StorageEngine(const StorageEngine&) = delete;
  StorageEngine& operator=(const StorageEngine&) = delete;

  /// Aborts the active transactions. Iterators and result sets must be gone by then.
  ~StorageEngine();

  std::unique_ptr<Transaction> Begin(Isolation isolation = Isolation::kSnapshot);

  /// Takes back the room of deleted rows now. It also happens by itself as they pile up.
  void Vacuum();

  /// The catalog as it was at opening, with the changes made through it. Transactions can share it
  /// as long as none that runs beside another creates or drops anything.
  Catalog* GetCatalog() { return catalog_.get(); }
  /// An empty catalog of its own for a thread, to Load for each transaction.
  std::unique_ptr<Catalog> NewCatalog() const;

  BufferPool* GetBufferPool() { return pool_.get(); }
  PageAllocator* GetAllocator() { return &allocator_; }
  WorkSpace* GetWorkSpace() { return &work_space_; }
  TransactionManager* GetTransactionManager() { return transactions_.get(); }

 private:
  WorkSpace work_space_;
  bool is_writable_;
  std::unique_ptr<PageStore> pages_;
  std::unique_ptr<BufferPool> pool_;
  PageAllocator allocator_;
  std::unique_ptr<TransactionManager> transactions_;
  std::unique_ptr<StoreDirectory> stores_;
  std::unique_ptr<Catalog> catalog_;
};

}  // namespace tuff
