// Any bytes either load or are refused with an Error, and rows that load survive being written and
// read again. The first three bytes choose the columns, the options and the size of each read.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <vector>

#include "common/error.h"
#include "sql/copy/row_reader.h"
#include "sql/csv/csv_writer.h"

namespace tuff {
namespace {

Schema ChooseColumns(uint8_t choice) {
  const std::array types = {Type::Text(),   Type::Integer(), Type::Decimal(8, 2), Type::Boolean(),
                            Type::Double(), Type::Date(),    Type::Timestamp(),   Type::Varchar(3)};
  std::vector<Column> columns = {
      {"a", types[choice % 8]}, {"b", types[choice / 8 % 8]}, {"c", Type::Text()}};
  columns.resize(choice / 64 % 3 + 1);
  return Schema(columns);
}

CopyOptions ChooseOptions(uint8_t choice) {
  CopyOptions options;
  options.header = (choice & 1) != 0 ? CopyHeader::kPresent : CopyHeader::kUnstated;
  options.dialect.escape = (choice & 2) != 0 ? '\\' : '"';
  options.dialect.null = (choice & 4) != 0 ? "N" : "";
  options.dialect.guard_formulas = (choice & 8) != 0;
  if ((choice & 16) != 0) {
    options.decimal_mark = ',';
    options.date_order = "dmy";
  }
  return options;
}

std::vector<Tuple> ReadAllRows(std::string_view bytes, size_t read_size, const Schema& columns,
                               const CopyOptions& options) {
  const auto read = [&](std::span<char> buffer) {
    const size_t count = bytes.copy(buffer.data(), std::min(read_size, buffer.size()));
    bytes.remove_prefix(count);
    return count;
  };
  RowReader reader(read, columns, options);
  std::vector<Tuple> rows;
  for (Tuple row; reader.Next(&row);) {
    rows.push_back(row);
  }
  return rows;
}

bool SurviveRoundTrip(const std::vector<Tuple>& rows, const Schema& columns,
                      const CsvDialect& dialect) {
  std::string file;
  for (const Tuple& row : rows) {
    AppendCsvRow(row, dialect, &file);
  }
  CopyOptions options;
  options.dialect = dialect;
  options.header = CopyHeader::kAbsent;
  options.encoding = "UTF-8";  // Text that is full of zero bytes could pass for UTF-16.
  return ReadAllRows(file, SIZE_MAX, columns, options) == rows;
}

}  // namespace
}  // namespace tuff

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 3) {
    return 0;
  }
  const tuff::Schema columns = tuff::ChooseColumns(data[0]);
  const tuff::CopyOptions options = tuff::ChooseOptions(data[1]);
  std::vector<tuff::Tuple> rows;
  try {
    rows = tuff::ReadAllRows({reinterpret_cast<const char*>(data + 3), size - 3}, data[2] + 1,
                             columns, options);
  } catch (const tuff::Error&) {
    return 0;
  }
  if (!tuff::SurviveRoundTrip(rows, columns, options.dialect)) {
    std::abort();
  }
  return 0;
}
