#include "recovery/log_reader.h"

#include <span>
#include <string>
#include <string_view>

namespace tuff {
namespace {

constexpr size_t kScanPiece = size_t{64} * 1024;   // A scan wants few reads.
constexpr size_t kLookupPiece = size_t{8} * 1024;  // A single record wants few bytes.

/// Reads records one after the other, through a window onto the file.
class RecordCursor {
 public:
  RecordCursor(const LogFile& file, lsn_t lsn, size_t piece_size)
      : file_(file), piece_size_(piece_size), lsn_(lsn) {}

  /// Where the next record starts.
  lsn_t GetLsn() const { return lsn_; }

  /// Returns the next record and moves past it. If it is not whole, the cursor stays.
  std::optional<LogRecord> Next() {
    if (!Fill(kRecordHeaderSize)) {
      return std::nullopt;
    }
    const std::optional<size_t> size = DecodeRecordSize(Peek(kRecordHeaderSize), lsn_);
    if (!size || !Fill(*size)) {
      return std::nullopt;
    }
    std::optional<LogRecord> record = DecodeRecord(Peek(*size), file_.GetId(), lsn_);
    if (record) {
      offset_ += *size;
      lsn_ += *size;
    }
    return record;
  }

 private:
  std::string_view Peek(size_t count) const {
    return std::string_view(window_).substr(offset_, count);
  }

  /// Makes the window hold `count` bytes from `lsn_` on. False if the file ends before that.
  /// The window grows piece by piece, so a header that lies costs only what the file has.
  bool Fill(size_t count) {
    while (window_.size() - offset_ < count) {
      window_.erase(0, offset_);  // Keeps the start of a record that lies across the end.
      offset_ = 0;
      const size_t kept = window_.size();
      window_.resize(kept + piece_size_);
      const size_t got = file_.Read(lsn_ + kept, std::span(window_).subspan(kept));
      window_.resize(kept + got);
      if (got == 0) {
        return false;
      }
    }
    return true;
  }

  const LogFile& file_;
  const size_t piece_size_;
  lsn_t lsn_;
  std::string window_;
  size_t offset_ = 0;  // Of `lsn_` in the window.
};

}  // namespace

std::optional<LogRecord> ReadRecord(const LogFile& file, lsn_t lsn) {
  return RecordCursor(file, lsn, kLookupPiece).Next();
}

lsn_t ScanLog(const LogFile& file, lsn_t first_lsn, RecordVisitor visit) {
  RecordCursor cursor(file, first_lsn, kScanPiece);
  while (true) {
    const lsn_t lsn = cursor.GetLsn();
    const std::optional<LogRecord> record = cursor.Next();
    if (!record) {
      return lsn;  // The log ends before the first record that is not whole.
    }
    visit(lsn, *record);
  }
}

}  // namespace tuff
