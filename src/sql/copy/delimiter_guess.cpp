#include "sql/copy/delimiter_guess.h"

#include <algorithm>
#include <utility>

#include "common/error.h"
#include "sql/copy/field_parser.h"
#include "sql/copy/header_row.h"

namespace tuff {
namespace {

constexpr size_t kRecordsToGuessFrom = 50;

/// How well a delimiter fits. Greater is better, and earlier members count for more.
struct DelimiterFit {
  bool names_the_columns = false;
  size_t records_of_right_width = 0;
  size_t records_of_right_types = 0;
  size_t most_fields = 0;  ///< If nothing fits, this makes the error speak of the likely one.

  auto operator<=>(const DelimiterFit&) const = default;  // NOLINT(modernize-use-nullptr)
};

bool RecordHasTypes(const CsvRecord& record, const Schema& columns, const CopyOptions& options) {
  for (size_t i = 0; i < columns.Size(); ++i) {
    if (!CanParseField(record[i], columns[i].type, options)) {
      return false;
    }
  }
  return true;
}

DelimiterFit TryDelimiter(std::string_view head, const Schema& columns,
                          const CopyOptions& options) {
  CsvReader reader([&] { return std::exchange(head, {}); }, options.dialect);
  DelimiterFit fit;
  try {
    for (size_t i = 0; i < kRecordsToGuessFrom; ++i) {
      const CsvRecord* record = reader.Next();
      if (record == nullptr) {
        break;
      }
      const size_t width = CountFields(*record, columns.Size());
      fit.most_fields = std::max(fit.most_fields, width);
      if (width == columns.Size()) {
        fit.names_the_columns =
            fit.names_the_columns || (i == 0 && NamesTheColumns(*record, columns));
        ++fit.records_of_right_width;
        fit.records_of_right_types += RecordHasTypes(*record, columns, options) ? 1 : 0;
      }
    }
  } catch (const Error&) {
    // The delimiter or the file is wrong, or `head` ends inside quotes. What came before counts.
    fit.most_fields = std::max(fit.most_fields, reader.CountFinishedFields() + 1);
  }
  return fit;
}

}  // namespace

std::optional<char> FindDeclaredDelimiter(std::string_view head) {
  const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
  if (line.size() == 5 && line.starts_with("sep=") &&
      kCommonDelimiters.find(line.back()) != std::string_view::npos) {
    return line.back();
  }
  return std::nullopt;
}

char GuessDelimiter(std::string_view head, const Schema& columns, CopyOptions options) {
  char best = kCommonDelimiters.front();
  if (columns.Size() == 1) {
    return best;
  }
  DelimiterFit best_fit;
  char rival = '\0';
  for (const char delimiter : kCommonDelimiters) {
    if (delimiter == options.dialect.quote ||
        options.dialect.null.find(delimiter) != std::string::npos) {
      continue;
    }
    options.dialect.delimiter = delimiter;
    const DelimiterFit fit = TryDelimiter(head, columns, options);
    if (fit > best_fit) {
      best = delimiter;
      best_fit = fit;
      rival = '\0';
    } else if (fit == best_fit && fit.records_of_right_types > 0) {
      rival = delimiter;
    }
  }
  if (rival != '\0') {
    const auto spell = [](char c) { return c == '\t' ? "\\t" : std::string(1, c); };
    throw Error(ErrorCode::kInvalidArgument,
                "both '{0}' and '{1}' split the lines into {2} fields; give DELIMITER '{0}' or "
                "DELIMITER '{1}'",
                spell(best), spell(rival), columns.Size());
  }
  return best;
}

}  // namespace tuff
