#pragma once

#include <exception>

namespace tuff {

/// Thrown by the stubs of a handout.
struct NotImplemented : std::exception {
  explicit NotImplemented(const char* task, const char* file = __builtin_FILE(),
                          int line = __builtin_LINE())
      : task(task), file(file), line(line) {}

  const char* task;
  const char* file;
  int line;
};

}  // namespace tuff
