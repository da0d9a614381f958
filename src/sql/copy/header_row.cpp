#include "sql/copy/header_row.h"

#include <algorithm>
#include <numeric>

#include "common/error.h"
#include "common/text.h"
#include "sql/copy/field_parser.h"
#include "sql/csv/formula_guard.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

std::string FoldHeaderName(std::string_view name) {
  std::string folded = utf8::ToLower(Trim(RemoveFormulaGuard(name)));
  std::erase_if(folded, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  return folded;
}

/// For each of the first `count` fields, the column that it names. None is named twice.
std::vector<std::optional<size_t>> FindNamedColumns(const CsvRecord& record, size_t count,
                                                    const Schema& columns) {
  std::vector<std::optional<size_t>> named(count);
  std::vector<bool> taken(columns.Size());
  // Exact names go first, for a table that has both "a" and "A".
  for (const bool exact : {true, false}) {
    const auto key = [&](std::string_view name) {
      return exact ? std::string(name) : FoldHeaderName(name);
    };
    for (size_t field = 0; field < count; ++field) {
      const std::string name = key(record[field].text);
      for (size_t column = 0; column < columns.Size() && !named[field]; ++column) {
        if (!taken[column] && name == key(columns[column].name)) {
          named[field] = column;
          taken[column] = true;
        }
      }
    }
  }
  return named;
}

/// Text could be a name or a value, so only fields of other types can tell.
bool HeaderLooksLikeData(const CsvRecord& header, const Schema& columns,
                         const CopyOptions& options) {
  bool has_value = false;
  for (size_t i = 0; i < columns.Size(); ++i) {
    if (columns[i].type.id != TypeId::kVarchar && !Trim(header[i].text).empty()) {
      if (!CanParseField(header[i], columns[i].type, options)) {
        return false;
      }
      has_value = true;
    }
  }
  return has_value;
}

[[noreturn]] void RefuseHeaderWidth(const CsvRecord& header, size_t count, const Schema& columns) {
  const auto text = [](const CsvField& field) { return field.text; };
  const auto name = [](const Column& column) { return column.name; };
  throw Error(ErrorCode::kInvalidArgument,
              "the header has {} ({}), but COPY fills {} ({}); remove any title above the "
              "header, give the DELIMITER, or list the file's columns after the table's name",
              Counted(count, "field"), Abbreviate(Join(header, text), 200), columns.Size(),
              Abbreviate(Join(columns, name), 200));
}

}  // namespace

size_t CountFields(const CsvRecord& record, size_t wanted) {
  size_t count = record.size();
  while (count > wanted && Trim(record[count - 1].text).empty()) {
    --count;
  }
  return count;
}

bool IsBlankLine(const CsvRecord& record) {
  constexpr std::string_view kDosEndOfFile = "\x1A";
  return record.size() == 1 && !record[0].quoted &&
         (Trim(record[0].text).empty() || record[0].text == kDosEndOfFile);
}

bool NamesTheColumns(const CsvRecord& record, const Schema& columns) {
  if (CountFields(record, columns.Size()) != columns.Size()) {
    return false;
  }
  const auto named = FindNamedColumns(record, columns.Size(), columns);
  return std::find(named.begin(), named.end(), std::nullopt) == named.end();
}

bool HasSpacesAfterDelimiters(const CsvRecord& header, const Schema& columns) {
  for (size_t i = 1; i < columns.Size(); ++i) {
    if (header[i].quoted || !header[i].text.starts_with(' ') || header[i].text == columns[i].name) {
      return false;
    }
  }
  return true;
}

std::vector<size_t> MatchHeader(const CsvRecord& header, const Schema& columns,
                                const CopyOptions& options) {
  std::vector<size_t> order(columns.Size());
  std::iota(order.begin(), order.end(), 0);
  if (const size_t count = CountFields(header, order.size()); count != order.size()) {
    RefuseHeaderWidth(header, count, columns);
  }

  const auto named = FindNamedColumns(header, order.size(), columns);
  const size_t unknown = std::find(named.begin(), named.end(), std::nullopt) - named.begin();
  for (size_t i = 0; i < order.size(); ++i) {
    if (options.header == CopyHeader::kMatch && named[i] != i) {
      throw Error(ErrorCode::kInvalidArgument,
                  "column {} of the header is '{}', but HEADER match expects \"{}\"", i + 1,
                  Abbreviate(header[i].text), columns[i].name);
    }
    order[i] = named[i].value_or(i);
    if (order[i] != i && unknown < order.size()) {
      throw Error(
          ErrorCode::kInvalidArgument,
          "column {} of the header is '{}', out of the table's order, and column {}, '{}', "
          "names no other column; correct the header, or give HEADER skip to go by position",
          i + 1, Abbreviate(header[i].text), unknown + 1, Abbreviate(header[unknown].text));
    }
  }
  if (unknown < order.size() && HeaderLooksLikeData(header, columns, options)) {
    throw Error(ErrorCode::kInvalidArgument,
                "the header, which starts with '{}', looks like a row of data; leave HEADER out to "
                "load it, or give HEADER skip to drop it",
                Abbreviate(header[0].text));
  }
  return order;
}

}  // namespace tuff
