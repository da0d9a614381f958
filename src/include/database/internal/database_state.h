#pragma once

#include <memory>

#include "catalog/storage_engine.h"
#include "database/database.h"
#include "execution/optimizer/statistics.h"

namespace tuff {

/// What the connections of one Database share.
struct DatabaseState {
  DatabaseState(const std::string& path, const DatabaseOptions& options);

  DatabaseOptions options;
  StorageEngine storage;
  Statistics statistics;
  /// Rises whenever a plan that was made earlier may no longer be valid, or the best.
  uint64_t schema_version = 0;
  /// The result that is still being read, if any.
  std::weak_ptr<Cursor> open_cursor;
};

}  // namespace tuff
