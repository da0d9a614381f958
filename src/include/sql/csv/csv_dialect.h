#pragma once

#include <string>
#include <string_view>

namespace tuff {

/// The delimiters that are recognised without being named, the usual one first.
inline constexpr std::string_view kCommonDelimiters = ",;\t|";

/// How a file spells its fields. The characters are ASCII, and none is a line end.
struct CsvDialect {
  char delimiter = ',';
  char quote = '"';
  char escape = '"';  ///< Between quotes, it goes before a quote or itself.
  std::string null;   ///< A field that is this, without quotes, is NULL.
  /// Whether text that a spreadsheet would run has an apostrophe before it. See formula_guard.h.
  bool guard_formulas = true;
};

}  // namespace tuff
