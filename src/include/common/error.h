#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <utility>

#include "common/format.h"

namespace tuff {

/// Why an operation failed, grouped by what the caller can do about it.
enum class ErrorCode {
  // The request is wrong whatever the data: fix the request.
  kInvalidArgument,
  kSyntax,
  kNotSupported,
  kTypeMismatch,
  kNotFound,
  kAlreadyExists,
  kLimitExceeded,
  // The request does not work on these values: fix the data.
  kDuplicateKey,
  kNullNotAllowed,
  kCheckFailed,
  kTooManyRows,
  kOverflow,
  kDivisionByZero,
  kValueTooLong,
  // Another transaction got in the way: run the whole transaction again.
  kConflict,
  // The environment failed: free something and retry, or give up.
  kCancelled,
  kPoolExhausted,
  kIo,
  kCorruption,
  // The program is unfinished or wrong.
  kNotImplemented,
  kInternal,
};

/// The code in words, such as "duplicate key".
std::string_view ToString(ErrorCode code);

/// The base of everything that Tuff throws.
class Error : public std::exception {
 public:
  template <typename... Args>
  Error(ErrorCode code, fmt::format_string<Args...> format, Args&&... args)
      : code_(code), message_(fmt::format(format, std::forward<Args>(args)...)) {}

  ErrorCode GetCode() const { return code_; }

  /// The operator that failed, such as "Insert"; empty if no executor was running.
  const std::string& GetOperator() const { return operator_; }

  /// Records the operator and puts it before the message. The first, innermost name stays.
  void NameOperator(std::string_view name);

  const char* what() const noexcept override { return message_.c_str(); }

 private:
  ErrorCode code_;
  std::string message_;
  std::string operator_;
};

/// Thrown by a stub that is still to be filled in. It records where it was thrown.
class NotImplemented : public Error {
 public:
  explicit NotImplemented(std::string_view task, const char* file = __builtin_FILE(),
                          int line = __builtin_LINE());

  const std::string& GetTask() const { return task_; }
  const char* GetFile() const { return file_; }
  int GetLine() const { return line_; }

 private:
  std::string task_;
  const char* file_;
  int line_;
};

}  // namespace tuff
