#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sql/copy/copy_options.h"
#include "sql/csv/csv_reader.h"
#include "sql/csv/text_reader.h"
#include "type/schema.h"

namespace tuff {

/// Reads a CSV file as rows of a table, in stages that each hold only a little of it:
///
///   bytes -> TextReader -> UTF-8 -> CsvReader -> fields -> ParseField -> values
class RowReader {
 public:
  RowReader(TextReader::ByteSource source, Schema columns, CopyOptions options);

  /// Replaces `*row` with the next row, or returns false at the end. Must not be called again after
  /// it has thrown.
  bool Next(Tuple* row);

  /// Like `line 3, column 2 (age)`: where Next failed, or else the line of the last row.
  std::string DescribePlace() const;

 private:
  /// Settles the delimiter and reads the header.
  void Start();
  const CsvRecord* NextRecord();
  bool IsFiller(const CsvRecord& record) const;
  void CheckIsRow(const CsvRecord& record);

  TextReader text_;
  Schema columns_;
  CopyOptions options_;
  std::optional<CsvReader> records_;
  std::vector<size_t> column_of_field_;
  bool space_after_delimiter_ = false;
  /// How many more rows could be the true header, below a title or with HEADER forgotten.
  int possible_headers_ = 10;

  uint64_t line_ = 1;
  std::optional<size_t> field_;
};

}  // namespace tuff
