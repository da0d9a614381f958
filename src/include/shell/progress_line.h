#pragma once

#include <chrono>

#include "database/connection.h"

namespace tuff::shell {

/// While it lives, a long COPY shows how far it has got, on one line of standard error that is
/// wiped at the end. If that is not a terminal, it does nothing.
class ProgressLine {
 public:
  explicit ProgressLine(Connection* connection);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

 private:
  void Update(uint64_t rows, double fraction);

  Connection* connection_;
  std::chrono::steady_clock::time_point next_update_;
  bool shown_ = false;
};

}  // namespace tuff::shell
