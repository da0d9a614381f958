#include "support/background.h"

#include <gtest/gtest.h>

namespace tuff {

std::future<int64_t> StartAndAwaitWaiting(Connection* connection, const std::string& sql) {
  std::future<int64_t> count =
      std::async(std::launch::async, [=] { return connection->Execute(sql).GetCount(); });
  while (!connection->IsWaiting()) {
    if (count.wait_for(std::chrono::milliseconds(1)) == std::future_status::ready) {
      ADD_FAILURE() << "it did not wait: " << sql;
      break;
    }
  }
  return count;
}

}  // namespace tuff
