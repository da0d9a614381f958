#pragma once

namespace tuff {

/// Throws an Error with code kInternal that quotes the condition and its place.
[[noreturn]] void FailAssertion(const char* condition, const char* message, const char* file,
                                int line);

}  // namespace tuff

/// Checks something that only a bug can make false, in every kind of build. It throws rather than
/// aborts, so the statement is undone and the database stays usable.
#define TUFF_ASSERT(condition, message)                               \
  do {                                                                \
    if (!(condition)) [[unlikely]] {                                  \
      ::tuff::FailAssertion(#condition, message, __FILE__, __LINE__); \
    }                                                                 \
  } while (false)
