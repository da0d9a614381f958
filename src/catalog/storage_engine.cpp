#include "catalog/storage_engine.h"

#include <limits>

#include "catalog/store_directory.h"
#include "catalog/upgrade/upgrade.h"
#include "common/error.h"
#include "common/logger.h"
#include "concurrency/transaction_manager.h"
#include "recovery/logged_page_store.h"

namespace tuff {
namespace {

size_t PoolCapacity(const StorageOptions& options) {
  constexpr size_t kMaxCapacity = std::numeric_limits<frame_id_t>::max() - 1;
  const size_t capacity = options.pool_pages;
  if (capacity < BufferPool::kMinCapacity || capacity > kMaxCapacity) {
    throw Error(ErrorCode::kInvalidArgument, "a buffer pool needs {} to {} pages, not {}",
                BufferPool::kMinCapacity, kMaxCapacity, capacity);
  }
  return capacity;
}

std::unique_ptr<PageStore> OpenPageStore(const StorageOptions& options, WorkSpace* work_space) {
  if (options.path.empty()) {
    return PageStore::CreateTemporary(options.files);
  }
  std::unique_ptr<File> file =
      OpenUpgraded(options.files, options.path, options.access, PoolCapacity(options), work_space);
  return std::make_unique<LoggedPageStore>(options.files, std::move(file), options.access,
                                           options.checkpoint_bytes);
}

std::unique_ptr<BufferPool> OpenPool(PageStore* store, const StorageOptions& options) {
  const size_t capacity = PoolCapacity(options);
  return MakeBufferPool(store, capacity, MakeReplacer(options.replacement, capacity));
}

}  // namespace

StorageEngine::StorageEngine(const StorageOptions& options)
    : work_space_(options.operator_bytes, options.files),
      is_writable_(options.access == Access::kReadWrite),
      pages_(OpenPageStore(options, &work_space_)),
      pool_(OpenPool(pages_.get(), options)),
      allocator_(pool_.get()),
      transactions_(std::make_unique<TransactionManager>(&allocator_, options.sync_commits)),
      stores_(std::make_unique<StoreDirectory>(transactions_.get(), &work_space_)),
      catalog_(NewCatalog()) {
  catalog_->Load(Begin().get());
  // But for an upgrade nothing was written so far, so a file that is refused stays as it was.
  if (is_writable_) {
    transactions_->FinishRecovery();
  }
}

StorageEngine::~StorageEngine() {
  try {
    transactions_->AbortAll();
    if (is_writable_) {
      transactions_->Close();
    }
  } catch (const std::exception& error) {
    // Every commit is in the log, which stays for the next opening.
    LOG_DEBUG("the database was not closed cleanly: {}", error.what());
  }
}

std::unique_ptr<Transaction> StorageEngine::Begin(Isolation isolation) {
  return transactions_->Begin(isolation);
}

void StorageEngine::Vacuum() { transactions_->Vacuum(); }

std::unique_ptr<Catalog> StorageEngine::NewCatalog() const {
  return std::make_unique<Catalog>(stores_.get());
}

}  // namespace tuff
