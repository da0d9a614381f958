#include "database/internal/schema_cache.h"

#include <utility>

#include "sql/definitions.h"

namespace tuff {

void SchemaCache::BringUpTo(Transaction* txn) {
  if (schema_version_ == txn->GetSchemaVersion()) {
    return;
  }
  schema_version_.reset();  // In case the reading fails.
  ++generation_;
  catalog_->Load(txn);
  statistics_ = Definitions(catalog_.get(), txn).GetStatistics();
  schema_version_ = txn->GetSchemaVersion();
}

void SchemaCache::NoteChange(Transaction* txn) {
  ++generation_;
  if (std::exchange(has_own_changes_, true)) {
    return;
  }
  txn->AtEnd([this, txn](bool committed) {
    has_own_changes_ = false;
    if (!committed) {
      schema_version_.reset();
    } else if (schema_version_ && txn->ChangesSchema()) {
      // If no other change has been committed meanwhile, this is the next transaction's version.
      ++*schema_version_;
    }
  });
}

}  // namespace tuff
