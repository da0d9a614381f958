#pragma once

#include <cstddef>
#include <string>

#include "database/database.h"

namespace tuff::sqllogictest {

struct Tally {
  size_t passed = 0;
  size_t failed = 0;
  size_t skipped = 0;
};

/// Runs the file on a new, temporary database, prints each failure, and adds to `*tally`. A file
/// that cannot be read or has no statement or query counts as a failure.
void RunScript(const std::string& path, const DatabaseOptions& options, Tally* tally);

}  // namespace tuff::sqllogictest
