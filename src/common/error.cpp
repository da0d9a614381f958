#include "common/error.h"

#include "common/source_path.h"

namespace tuff {

std::string_view ToString(ErrorCode code) {
  switch (code) {
    case ErrorCode::kInvalidArgument:
      return "invalid argument";
    case ErrorCode::kSyntax:
      return "syntax error";
    case ErrorCode::kNotSupported:
      return "not supported";
    case ErrorCode::kCheckFailed:
      return "check failed";
    case ErrorCode::kTooManyRows:
      return "too many rows";
    case ErrorCode::kConflict:
      return "conflict";
    case ErrorCode::kCancelled:
      return "cancelled";
    case ErrorCode::kTypeMismatch:
      return "type mismatch";
    case ErrorCode::kNotFound:
      return "not found";
    case ErrorCode::kAlreadyExists:
      return "already exists";
    case ErrorCode::kLimitExceeded:
      return "limit exceeded";
    case ErrorCode::kDuplicateKey:
      return "duplicate key";
    case ErrorCode::kNullNotAllowed:
      return "NULL not allowed";
    case ErrorCode::kOverflow:
      return "overflow";
    case ErrorCode::kDivisionByZero:
      return "division by zero";
    case ErrorCode::kValueTooLong:
      return "value too long";
    case ErrorCode::kPoolExhausted:
      return "buffer pool exhausted";
    case ErrorCode::kIo:
      return "input/output error";
    case ErrorCode::kCorruption:
      return "damaged database";
    case ErrorCode::kNotImplemented:
      return "not implemented";
    case ErrorCode::kInternal:
      break;
  }
  return "internal error";
}

void Error::NameOperator(std::string_view name) {
  if (operator_.empty()) {
    operator_ = name;
    message_ = fmt::format("{}: {}", name, message_);
  }
}

NotImplemented::NotImplemented(std::string_view task, const char* file, int line)
    : Error(ErrorCode::kNotImplemented, "task {} is not implemented yet ({}:{})", task,
            ProjectPath(file), line),
      task_(task),
      file_(file),
      line_(line) {}

}  // namespace tuff
