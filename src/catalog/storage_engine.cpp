#include "catalog/storage_engine.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

StorageEngine::StorageEngine(const StorageOptions& options)
    : disk_(options.path.empty() ? File::CreateTemporary() : File::OpenExclusive(options.path)),
      pool_(&disk_, options.pool_pages),
      transactions_(&pool_, options.path.empty() ? Durability::kTemporary : Durability::kDurable),
      catalog_(&transactions_) {
  transactions_.Checkpoint();  // A new file is a valid, empty database from here on.
}

StorageEngine::~StorageEngine() {
  try {
    transactions_.Checkpoint();
  } catch (const Error& error) {
    // Every commit has been written already; what is lost is only housekeeping.
    LOG_ERROR("closing the database: {}", error.what());
  }
}

}  // namespace tuff
