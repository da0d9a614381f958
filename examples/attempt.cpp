#include "examples/attempt.h"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <exception>
#include <string_view>

#include "common/error.h"
#include "common/source_path.h"

namespace tuff::examples {
namespace {

void GiveUp(int /*signal*/) {
  constexpr std::string_view kAdvice =
      "\nThis call does not return. It may wait for a latch that a guard never gave up, or lock a\n"
      "mutex twice, or loop for ever. `make check-tests` will show where.\n";
  [[maybe_unused]] const ssize_t written = write(STDOUT_FILENO, kAdvice.data(), kAdvice.size());
  _exit(1);
}

}  // namespace

Ending Attempt(FunctionRef<void()> work, unsigned seconds) {
  Ending ending = Ending::kDone;
  std::signal(SIGALRM, GiveUp);
  alarm(seconds);
  try {
    work();
  } catch (const NotImplemented& stub) {
    fmt::print("  This waits for task {} ({}:{}).\n", stub.GetTask(), ProjectPath(stub.GetFile()),
               stub.GetLine());
    ending = Ending::kUnfinished;
  } catch (const std::exception& error) {
    fmt::print("  Error: {}\n", error.what());
    ending = Ending::kFailed;
  }
  alarm(0);
  return ending;
}

int RunProgram(bool (*program)()) {
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  return program() ? 0 : 1;
}

}  // namespace tuff::examples
