#pragma once

#include <memory>
#include <optional>

#include "catalog/storage_engine.h"
#include "execution/optimizer/statistics.h"

namespace tuff {

/// One connection's copy of the catalog and the statistics, as its transaction's snapshot has them.
/// So a table that another connection makes or drops does so, for this one, with that commit.
class SchemaCache {
 public:
  explicit SchemaCache(const StorageEngine& storage) : catalog_(storage.NewCatalog()) {}

  /// Reads everything again if the transaction sees another schema than the cached one.
  void BringUpTo(Transaction* txn);

  /// Call it before `txn` changes the catalog or the statistics.
  void NoteChange(Transaction* txn);

  Catalog* GetCatalog() const { return catalog_.get(); }
  Statistics& GetStatistics() { return statistics_; }

  /// Rises whenever a plan that was made earlier may no longer be valid, or the best.
  uint64_t GetGeneration() const { return generation_; }

 private:
  std::unique_ptr<Catalog> catalog_;
  Statistics statistics_;
  std::optional<uint64_t> schema_version_;  // As Transaction counts it.
  bool has_own_changes_ = false;
  uint64_t generation_ = 0;
};

}  // namespace tuff
