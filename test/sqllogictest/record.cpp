#include "sqllogictest/record.h"

#include <algorithm>
#include <charconv>
#include <functional>
#include <span>
#include <sstream>

#include "common/error.h"
#include "common/text.h"

namespace tuff::sqllogictest {
namespace {

constexpr std::string_view kEngineName = "postgresql";

using Words = std::vector<std::string>;

struct ScriptLine {
  size_t number;
  std::string text;
};

void RequireWellFormed(bool condition, std::string_view problem) {
  if (!condition) {
    throw Error(ErrorCode::kSyntax, "{}", problem);
  }
}

/// The words before any comment. There is at least one.
Words SplitWords(const std::string& line) {
  std::istringstream stream(line);
  Words words;
  for (std::string word; stream >> word && (words.empty() || !word.starts_with('#'));) {
    words.push_back(word);
  }
  return words;
}

void ReadOutcome(const Words& words, Record* record) {
  record->should_fail = words.size() >= 2 && words[1] == "error";
  RequireWellFormed(record->should_fail || words == Words{words[0], "ok"},
                    fmt::format("expected `{0} ok` or `{0} error`", words[0]));
  record->message = Join(std::span(words).subspan(2), std::identity(), " ");
}

void ReadQueryLine(const Words& words, Record* record) {
  RequireWellFormed(words.size() >= 2 && words.size() <= 4 &&
                        words[1].find_first_not_of("IRT") == std::string::npos,
                    "expected `query TYPES [SORT] [LABEL]`, with types I, R and T");
  record->kind = Record::Kind::kQuery;
  record->types = words[1];
  const std::string sort = words.size() > 2 ? words[2] : "nosort";
  if (sort != "nosort") {
    RequireWellFormed(sort == "rowsort" || sort == "valuesort",
                      "expected nosort, rowsort or valuesort");
    record->sort = sort == "rowsort" ? Record::Sort::kRows : Record::Sort::kValues;
  }
  record->label = words.size() > 3 ? words[3] : "";
}

void ReadThresholdLine(const Words& words, Record* record) {
  const std::string_view number = words.back();
  const auto [end, error] = std::from_chars(number.begin(), number.end(), record->hash_threshold);
  RequireWellFormed(words.size() == 2 && error == std::errc() && end == number.end(),
                    "expected `hash-threshold NUMBER`");
  record->kind = Record::Kind::kHashThreshold;
}

void ReadRecordWithoutSql(const Words& words, Record* record) {
  if (words[0] == "hash-threshold") {
    ReadThresholdLine(words, record);
  } else if (words[0] == "connection") {
    RequireWellFormed(words.size() == 2, "expected `connection NAME`");
    record->kind = Record::Kind::kConnection;
    record->connection = words[1];
  } else if (words[0] == "resumed") {
    record->kind = Record::Kind::kResumed;
    ReadOutcome(words, record);
  } else {
    RequireWellFormed(words[0] == "halt",
                      fmt::format("no record starts with `{}`", Abbreviate(words[0])));
    record->kind = Record::Kind::kHalt;
  }
}

void ReadRecordBody(std::span<const ScriptLine> lines, Record* record) {
  bool in_results = false;
  for (const ScriptLine& line : lines) {
    if (in_results) {
      record->expected.push_back(line.text);
    } else if (Trim(line.text) == "----") {
      RequireWellFormed(record->kind == Record::Kind::kQuery, "only a query has results");
      in_results = true;
    } else {
      record->sql += (record->sql.empty() ? "" : "\n") + line.text;
    }
  }
  RequireWellFormed(!record->sql.empty(), "the record has no SQL");
}

void ReadRecord(std::span<const ScriptLine> lines, Record* record) {
  Words words;
  do {
    RequireWellFormed(!lines.empty(), "a condition has no record after it");
    record->line = lines.front().number;
    words = SplitWords(lines.front().text);
    lines = lines.subspan(1);
    if (words[0] == "skipif" || words[0] == "onlyif") {
      RequireWellFormed(words.size() >= 2, "a condition needs the name of an engine");
      record->applies = record->applies && (words[1] == kEngineName) == (words[0] == "onlyif");
      words.clear();
    }
  } while (words.empty());

  if (words == Words{"statement", "waits"}) {
    record->kind = Record::Kind::kStatementWaits;
  } else if (words[0] == "statement") {
    record->kind = Record::Kind::kStatement;
    ReadOutcome(words, record);
  } else if (words[0] == "query") {
    ReadQueryLine(words, record);
  } else {
    ReadRecordWithoutSql(words, record);
    RequireWellFormed(lines.empty(), "a blank line must follow this one");
    return;
  }
  ReadRecordBody(lines, record);
}

Record ToRecord(std::span<const ScriptLine> lines) {
  Record record;
  try {
    ReadRecord(lines, &record);
  } catch (const Error& error) {
    record.kind = Record::Kind::kMalformed;
    record.message = error.what();
  }
  return record;
}

}  // namespace

std::vector<Record> ReadRecords(std::istream& script) {
  std::vector<Record> records;
  std::vector<ScriptLine> lines;
  std::string text;
  for (size_t number = 1; script; ++number) {
    if (!std::getline(script, text)) {
      text.clear();
    }
    if (text.ends_with('\r')) {
      text.pop_back();
    }
    if (!Trim(text).empty() && !text.starts_with('#')) {
      lines.push_back({number, text});
    } else if (Trim(text).empty() && !lines.empty()) {
      records.push_back(ToRecord(lines));
      lines.clear();
    }
  }
  return records;
}

}  // namespace tuff::sqllogictest
