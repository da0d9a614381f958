#include "recovery/log_reader.h"

#include <string>

namespace tuff {

// BEGIN SOLUTION(log_reader)
namespace {

/// Stands at a record, and keeps some of the bytes from there on in memory.
class LogCursor {
 public:
  LogCursor(const LogFile& file, lsn_t lsn, size_t piece_size)
      : file_(file), piece_size_(piece_size), lsn_(lsn) {}

  lsn_t GetLsn() const { return lsn_; }

  /// Returns the record and moves past it. At the end of the log it stays where it is.
  std::optional<LogRecord> Next() {
    const std::optional<size_t> size = DecodeRecordSize(Peek(kRecordHeaderSize), lsn_);
    if (!size) {
      return std::nullopt;
    }
    std::optional<LogRecord> record = DecodeRecord(Peek(*size), file_.GetId(), lsn_);
    if (record) {
      lsn_ += *size;
      used_ += *size;
    }
    return record;
  }

 private:
  /// The next `size` bytes, or fewer if the file has no more. The size may come from a torn header,
  /// so the buffer grows only as the bytes arrive.
  std::string_view Peek(size_t size) {
    while (buffer_.size() - used_ < size && ReadPiece()) {
    }
    return std::string_view(buffer_).substr(used_, size);
  }

  bool ReadPiece() {
    buffer_.erase(0, used_);
    used_ = 0;
    const size_t kept = buffer_.size();
    buffer_.resize(kept + piece_size_);
    const size_t count = file_.Read(lsn_ + kept, std::span(buffer_).subspan(kept));
    buffer_.resize(kept + count);
    return count > 0;
  }

  const LogFile& file_;
  const size_t piece_size_;
  lsn_t lsn_;
  std::string buffer_;
  size_t used_ = 0;  // The bytes of the buffer that lie before `lsn_`.
};

}  // namespace
// END SOLUTION

std::optional<LogRecord> ReadRecord(const LogFile& file, lsn_t lsn) {
  // BEGIN SOLUTION(log_reader)
  return LogCursor(file, lsn, /*piece_size=*/4 << 10).Next();
  // END SOLUTION
}

lsn_t ScanLog(const LogFile& file, lsn_t first_lsn, RecordVisitor visit) {
  // BEGIN SOLUTION(log_reader)
  LogCursor cursor(file, first_lsn, /*piece_size=*/64 << 10);
  for (;;) {
    const lsn_t lsn = cursor.GetLsn();
    const std::optional<LogRecord> record = cursor.Next();
    if (!record) {
      return lsn;
    }
    visit(lsn, *record);
  }
  // END SOLUTION
}

}  // namespace tuff
