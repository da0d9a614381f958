#include "sql/csv/csv_writer.h"

#include <algorithm>
#include <cstdint>

#include "common/text.h"
#include "sql/csv/formula_guard.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

bool NeedsCsvQuotes(std::string_view text, const CsvDialect& dialect) {
  // Every common delimiter counts, so that a reader that is told none cannot pick the wrong one.
  const auto is_special = [&](char c) {
    return static_cast<uint8_t>(c) < ' ' || c == dialect.delimiter || c == dialect.quote ||
           std::find(kCommonDelimiters.begin(), kCommonDelimiters.end(), c) !=
               kCommonDelimiters.end();
  };
  return text == dialect.null || Trim(text).empty() || text.starts_with("sep=") ||
         text.starts_with(utf8::kByteOrderMark) ||
         std::any_of(text.begin(), text.end(), is_special);
}

void AppendCsvField(std::string_view text, const CsvDialect& dialect, std::string* output) {
  if (!NeedsCsvQuotes(text, dialect)) {
    *output += text;
    return;
  }
  *output += dialect.quote;
  for (const char c : text) {
    if (c == dialect.quote || c == dialect.escape) {
      *output += dialect.escape;
    }
    *output += c;
  }
  *output += dialect.quote;
}

}  // namespace

void AppendCsvRow(const Tuple& row, const CsvDialect& dialect, std::string* output) {
  for (size_t i = 0; i < row.Size(); ++i) {
    if (i > 0) {
      *output += dialect.delimiter;
    }
    const Value& value = row[i];
    if (value.IsNull()) {
      *output += dialect.null;
    } else if (value.GetTypeId() != TypeId::kVarchar) {
      AppendCsvField(value.ToString(), dialect, output);
    } else if (dialect.guard_formulas && NeedsFormulaGuard(value.RawText())) {
      AppendCsvField("'" + value.ToString(), dialect, output);
    } else {
      AppendCsvField(value.RawText(), dialect, output);
    }
  }
  *output += '\n';
}

void AppendCsvHeader(const Schema& columns, const CsvDialect& dialect, std::string* output) {
  Tuple names;
  for (const Column& column : columns) {
    names.Append(column.name);
  }
  AppendCsvRow(names, dialect, output);
}

}  // namespace tuff
