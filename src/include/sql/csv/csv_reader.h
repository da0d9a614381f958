#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sql/csv/csv_dialect.h"

namespace tuff {

inline constexpr size_t kMaxCsvFields = 100'000;

struct CsvField {
  std::string_view text;  ///< Without its quotes and escapes.
  bool quoted = false;
  uint64_t line = 0;  ///< On which it starts, from 1.
};

/// Never empty: a blank line has one empty field.
using CsvRecord = std::vector<CsvField>;

/// Splits text into records as RFC 4180 does, holding one record at a time. Lines end in LF, CRLF
/// or CR. Spaces around a quoted field are dropped, and a quote inside a plain field is text.
class CsvReader {
 public:
  /// Returns the next piece of text, valid until the next call; empty at the end.
  using TextSource = std::function<std::string_view()>;

  CsvReader(TextSource source, CsvDialect dialect);

  /// The next record, valid until the next call; null at the end. Throws kInvalidArgument on a
  /// misplaced quote or a NUL outside quotes, and kLimitExceeded on a field or record of absurd
  /// size.
  const CsvRecord* Next();

  /// After Next has thrown, the field that it was reading, as far as it got.
  CsvField GetUnfinishedField() const;
  size_t CountFinishedFields() const { return ends_.size(); }

 private:
  using StopSet = std::array<bool, 256>;
  static constexpr int kEnd = -1;

  /// The next character, which stays unread, or kEnd.
  int Peek();
  bool Take(char c);
  /// Adds to the field all before the next character of `stops`, and peeks at that.
  int CopyUntil(const StopSet& stops);

  /// Reads a line with no quotes that lies whole in `unread_`, as most do, without copying it.
  bool TakePlainLine();
  void ReadField();
  void ReadQuoted();

  TextSource source_;
  CsvDialect dialect_;
  StopSet plain_stops_{};
  StopSet quoted_stops_{};
  std::string_view unread_;
  uint64_t line_ = 1;

  std::string text_;          ///< The record's fields, end to end.
  std::vector<size_t> ends_;  ///< Where in `text_` each finished field ends.
  size_t field_start_ = 0;
  CsvField field_;
  CsvRecord record_;
};

}  // namespace tuff
