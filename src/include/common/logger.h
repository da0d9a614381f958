#pragma once

// Logging to standard error, with fmt syntax:
//
//   LOG_INFO("row {} at {}", tuple->ToString(), rid->ToString());
//
// Debug builds print INFO and above. Other builds print nothing and do not evaluate the arguments.
// To see more from one file, put `#define TUFF_LOG_LEVEL kTrace` above its includes.

#include <string_view>

#include "common/format.h"

namespace tuff {

enum class LogLevel { kTrace, kDebug, kInfo, kWarn, kError, kOff };

/// Writes one line, whole even if other threads are logging. Use the macros instead.
void WriteLogLine(LogLevel level, const char* file, int line, std::string_view message);

}  // namespace tuff

#ifndef TUFF_LOG_LEVEL
#ifdef NDEBUG
#define TUFF_LOG_LEVEL kOff
#else
#define TUFF_LOG_LEVEL kInfo
#endif
#endif

#define TUFF_LOG(level, ...)                                                                       \
  do {                                                                                             \
    if constexpr (::tuff::LogLevel::level >= ::tuff::LogLevel::TUFF_LOG_LEVEL) {                   \
      ::tuff::WriteLogLine(::tuff::LogLevel::level, __FILE__, __LINE__, fmt::format(__VA_ARGS__)); \
    }                                                                                              \
  } while (false)

#define LOG_TRACE(...) TUFF_LOG(kTrace, __VA_ARGS__)
#define LOG_DEBUG(...) TUFF_LOG(kDebug, __VA_ARGS__)
#define LOG_INFO(...) TUFF_LOG(kInfo, __VA_ARGS__)
#define LOG_WARN(...) TUFF_LOG(kWarn, __VA_ARGS__)
#define LOG_ERROR(...) TUFF_LOG(kError, __VA_ARGS__)
