#pragma once

#include <string>

#include "sql/csv/csv_dialect.h"
#include "type/schema.h"

namespace tuff {

/// Appends `row` and a line feed, in a form that reads back as the same values.
void AppendCsvRow(const Tuple& row, const CsvDialect& dialect, std::string* output);

/// Appends the names of the columns as a row.
void AppendCsvHeader(const Schema& columns, const CsvDialect& dialect, std::string* output);

}  // namespace tuff
