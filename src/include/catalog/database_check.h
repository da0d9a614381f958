#pragma once

#include <string>
#include <vector>

#include "catalog/storage_engine.h"

namespace tuff {

/// Reads a whole database, and returns what is wrong with it, in words. No other transaction may
/// be active. It checks that:
///
/// - every page has its checksum, and is free or in exactly one table or index;
/// - every row can be read, and every B+tree keeps its invariants;
/// - every index has exactly one entry for each row of its table.
std::vector<std::string> CheckDatabase(StorageEngine* storage);

}  // namespace tuff
