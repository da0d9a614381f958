#pragma once

#include <future>
#include <string>

#include "database/connection.h"

namespace tuff {

/// Starts `sql` on a thread, and returns once it waits for a lock. The future gives its count, or
/// throws its error. If the statement ends without waiting, the test fails.
std::future<int64_t> StartAndAwaitWaiting(Connection* connection, const std::string& sql);

}  // namespace tuff
