#include "catalog/storage_engine.h"

#include <limits>

#include "catalog/store_directory.h"
#include "common/error.h"
#include "common/logger.h"
#include "concurrency/transaction_manager.h"
#include "recovery/logged_page_store.h"

namespace tuff {
namespace {

std::unique_ptr<PageStore> OpenPageStore(const StorageOptions& options) {
  if (options.path.empty()) {
    return PageStore::CreateTemporary(options.files);
  }
  return std::make_unique<LoggedPageStore>(options.files, options.path, options.access,
                                           options.checkpoint_bytes);
}

std::unique_ptr<BufferPool> OpenPool(PageStore* store, const StorageOptions& options) {
  constexpr size_t kMaxCapacity = std::numeric_limits<frame_id_t>::max() - 1;
  const size_t capacity = options.pool_pages;
  if (capacity < BufferPool::kMinCapacity || capacity > kMaxCapacity) {
    throw Error(ErrorCode::kInvalidArgument, "a buffer pool needs {} to {} pages, not {}",
                BufferPool::kMinCapacity, kMaxCapacity, capacity);
  }
  return MakeBufferPool(store, capacity, MakeReplacer(options.replacement, capacity));
}

}  // namespace

StorageEngine::StorageEngine(const StorageOptions& options)
    : work_space_(options.operator_bytes, options.files),
      is_writable_(options.access == Access::kReadWrite),
      pages_(OpenPageStore(options)),
      pool_(OpenPool(pages_.get(), options)),
      allocator_(pool_.get()),
      transactions_(std::make_unique<TransactionManager>(&allocator_, options.sync_commits)),
      stores_(std::make_unique<StoreDirectory>(transactions_.get())),
      catalog_(NewCatalog()) {
  catalog_->Load(Begin().get());
  // Nothing was written before this point, so a file that is refused stays as it was.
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
