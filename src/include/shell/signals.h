#pragma once

#include <csignal>

#include "database/connection.h"

namespace tuff::shell {

/// While it lives, Ctrl-C cancels the connection's statement instead of ending the process. Only
/// one lives at a time.
class InterruptScope {
 public:
  /// With no connection, Ctrl-C only makes a waiting system call fail with EINTR.
  explicit InterruptScope(Connection* connection);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();

  /// Whether Ctrl-C has been pressed since the latest scope began.
  static bool WasInterrupted();

 private:
  struct sigaction previous_ = {};
};

/// From now on, writing to a pipe that has no reader fails instead of ending the process, so that
/// the database is closed in good order.
void SurviveClosedPipes();

bool WasPipeClosed();

}  // namespace tuff::shell
