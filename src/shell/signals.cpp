#include "shell/signals.h"

#include <atomic>

namespace tuff::shell {
namespace {

// A signal handler can reach only what is global and free of locks.
std::atomic<Connection*> connection_to_cancel = nullptr;
std::atomic<bool> interrupt_seen = false;
std::atomic<bool> closed_pipe_seen = false;

void OnInterrupt(int /*signal*/) {
  interrupt_seen = true;
  if (Connection* connection = connection_to_cancel) {
    connection->Cancel();
  }
}

}  // namespace

InterruptScope::InterruptScope(Connection* connection) {
  connection_to_cancel = connection;
  interrupt_seen = false;
  struct sigaction action = {};
  action.sa_handler = OnInterrupt;
  action.sa_flags = connection == nullptr ? 0 : SA_RESTART;
  sigaction(SIGINT, &action, &previous_);
}

InterruptScope::~InterruptScope() {
  sigaction(SIGINT, &previous_, nullptr);
  connection_to_cancel = nullptr;
}

bool InterruptScope::WasInterrupted() { return interrupt_seen; }

void SurviveClosedPipes() {
  struct sigaction action = {};
  action.sa_handler = [](int /*signal*/) { closed_pipe_seen = true; };
  sigaction(SIGPIPE, &action, nullptr);
}

bool WasPipeClosed() { return closed_pipe_seen; }

}  // namespace tuff::shell
