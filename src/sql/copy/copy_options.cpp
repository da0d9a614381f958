#include "sql/copy/copy_options.h"

#include <algorithm>
#include <set>

#include "common/text.h"
#include "sql/csv/transcoder.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

using OptionWords = std::vector<std::string>;

bool IsAmongWords(const std::string& word, const OptionWords& words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

[[noreturn]] void RefuseCopyOption(const ast::CopyOption& option, std::string_view problem) {
  throw SqlError(ErrorCode::kInvalidArgument, option.name.position, "COPY option \"{}\" {}",
                 option.name.text, problem);
}

const std::string& OptionText(const ast::CopyOption& option) {
  if (!option.value) {
    RefuseCopyOption(option, "needs a value");
  }
  return *option.value;
}

std::string OptionChoice(const ast::CopyOption& option, const OptionWords& choices) {
  std::string word = ToLowerAscii(OptionText(option));
  if (!IsAmongWords(word, choices)) {
    const auto quoted = [](const std::string& choice) { return Quote(choice, '\''); };
    RefuseCopyOption(option, "must be one of " + Join(choices, quoted));
  }
  return word;
}

/// Like OptionChoice, with SQL's other spellings of "true" and "false".
std::string OptionSwitch(ast::CopyOption option, const OptionWords& choices) {
  const std::string word = ToLowerAscii(option.value.value_or("true"));
  if (IsAmongWords(word, {"true", "on", "1"})) {
    option.value = "true";
  } else if (IsAmongWords(word, {"off", "0"})) {
    option.value = "false";
  }
  return OptionChoice(option, choices);
}

char OptionCharacter(const ast::CopyOption& option) {
  const std::string text = OptionText(option) == "\\t" ? "\t" : OptionText(option);
  if (text.size() != 1 || static_cast<signed char>(text[0]) <= 0 || text == "\n" || text == "\r") {
    RefuseCopyOption(option, "must be one ASCII character, and not a line end");
  }
  return text[0];
}

CopyHeader HeaderOption(const ast::CopyOption& option) {
  const std::string word = OptionSwitch(option, {"true", "false", "match", "skip"});
  if (word == "true" || word == "false") {
    return word == "true" ? CopyHeader::kPresent : CopyHeader::kAbsent;
  }
  return word == "match" ? CopyHeader::kMatch : CopyHeader::kSkip;
}

[[noreturn]] void RefuseUnknownCopyOption(const ast::Name& name) {
  if (IsAmongWords(name.text, {"freeze", "force_quote", "force_not_null", "force_null", "default",
                               "on_error", "log_verbosity"})) {
    throw SqlError(ErrorCode::kNotSupported, name.position, "COPY option \"{}\" is not supported",
                   name.text);
  }
  throw SqlError(
      ErrorCode::kSyntax, name.position, "COPY has no option \"{}\"{}", name.text,
      Suggestion(name.text, {"format", "header", "delimiter", "null", "quote", "escape", "encoding",
                             "decimal_mark", "date_order", "guard_formulas"}));
}

void ApplyCopyOption(const ast::CopyOption& option, CopyOptions* options) {
  const std::string& name = option.name.text;
  if (name == "format") {
    if (const std::string format = ToLowerAscii(OptionText(option)); format != "csv") {
      throw SqlError(ErrorCode::kNotSupported, option.name.position,
                     "COPY format \"{}\" is not supported; use FORMAT csv", format);
    }
  } else if (name == "header") {
    options->header = HeaderOption(option);
  } else if (name == "delimiter") {
    options->dialect.delimiter = OptionCharacter(option);
    options->delimiter_stated = true;
  } else if (name == "null") {
    options->dialect.null = OptionText(option);
  } else if (name == "quote") {
    options->dialect.quote = OptionCharacter(option);
  } else if (name == "escape") {
    options->dialect.escape = OptionCharacter(option);
  } else if (name == "encoding") {
    options->encoding = OptionText(option);
    AtPosition(option.name.position, [&] { const Transcoder known(*options->encoding, "UTF-8"); });
  } else if (name == "decimal_mark") {
    options->decimal_mark = OptionChoice(option, {".", ","})[0];
  } else if (name == "date_order") {
    options->date_order = OptionChoice(option, {"dmy", "mdy"});
  } else if (name == "guard_formulas") {
    options->dialect.guard_formulas = OptionSwitch(option, {"true", "false"}) == "true";
  } else {
    RefuseUnknownCopyOption(option.name);
  }
}

/// Why the options cannot be used together; empty if they can.
std::string_view FindOptionConflict(const CopyOptions& options, bool to_file) {
  const CsvDialect& dialect = options.dialect;
  if (dialect.delimiter == dialect.quote) {
    return "DELIMITER and QUOTE must differ";
  }
  if (dialect.null.find_first_of({dialect.delimiter, dialect.quote, '\n', '\r'}) !=
      std::string::npos) {
    return "NULL must not contain the delimiter, the quote or a line end";
  }
  if (to_file && (options.header == CopyHeader::kMatch || options.header == CopyHeader::kSkip)) {
    return "HEADER match and HEADER skip are only for COPY FROM";
  }
  if (to_file && (options.decimal_mark || options.date_order)) {
    return "DECIMAL_MARK and DATE_ORDER are only for COPY FROM";
  }
  return {};
}

}  // namespace

CopyOptions CopyOptions::Of(const ast::Copy& statement) {
  CopyOptions options;
  std::set<std::string> seen;
  for (const ast::CopyOption& option : statement.options) {
    if (!seen.insert(option.name.text).second) {
      RefuseCopyOption(option, "is given twice");
    }
    ApplyCopyOption(option, &options);
  }
  if (!seen.contains("escape")) {
    options.dialect.escape = options.dialect.quote;
  }
  if (const auto conflict = FindOptionConflict(options, statement.to_file); !conflict.empty()) {
    throw SqlError(ErrorCode::kInvalidArgument, statement.options.back().name.position, "{}",
                   conflict);
  }
  return options;
}

}  // namespace tuff
