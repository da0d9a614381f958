#pragma once

#include "catalog/storage_engine.h"
#include "database/database.h"

namespace tuff {

/// What the connections of one Database share. It is thread-safe.
struct DatabaseState {
  DatabaseState(const StorageOptions& storage_options, bool optimize);

  const bool optimize;
  StorageEngine storage;
};

/// For tests, which put a faulty file system or very little memory under a database.
inline Database OpenOn(std::shared_ptr<DatabaseState> state) { return Database(std::move(state)); }

}  // namespace tuff
