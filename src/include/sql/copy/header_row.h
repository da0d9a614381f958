#pragma once

#include <vector>

#include "sql/copy/copy_options.h"
#include "sql/csv/csv_reader.h"
#include "type/schema.h"

namespace tuff {

/// The fields of `record`, less the empty ones at its end that are beyond the first `wanted`.
/// Spreadsheets and TPC-H's dbgen end lines with delimiters that separate nothing.
size_t CountFields(const CsvRecord& record, size_t wanted);

/// Whether the record is a line with nothing on it but white space.
bool IsBlankLine(const CsvRecord& record);

/// Whether the fields are the columns' names, in any order. Here and below, "First Name" names
/// the column first_name.
bool NamesTheColumns(const CsvRecord& record, const Schema& columns);

/// Whether the header is typed like `id, name, age`, so that its rows will be too.
bool HasSpacesAfterDelimiters(const CsvRecord& header, const Schema& columns);

/// For each field, the position of its column: by name if `header` names them all, and otherwise
/// in order. Throws if it is at odds with that order, or looks like data.
std::vector<size_t> MatchHeader(const CsvRecord& header, const Schema& columns,
                                const CopyOptions& options);

}  // namespace tuff
