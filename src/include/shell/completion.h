#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "database/connection.h"

namespace tuff::shell {

struct Completion {
  size_t typed = 0;                ///< The bytes before the cursor that a word would replace.
  std::vector<std::string> words;  ///< Sorted, and spelt as SQL needs them.

  /// As much as all the words start with.
  std::string CommonStart() const;
};

/// The meta-commands, keywords, tables and columns that could finish the word at the end of `line`.
Completion Complete(std::string_view line, const std::vector<RelationDescription>& relations);

}  // namespace tuff::shell
