#pragma once

#include <optional>
#include <string_view>

#include "sql/copy/copy_options.h"
#include "type/schema.h"

namespace tuff {

/// The `;` of a file whose first line is `sep=;`, which is how Excel is told the delimiter.
std::optional<char> FindDeclaredDelimiter(std::string_view head);

/// The common delimiter under which the first lines of a file, `head`, best fit the columns.
/// Throws kInvalidArgument if two fit them perfectly.
char GuessDelimiter(std::string_view head, const Schema& columns, CopyOptions options);

}  // namespace tuff
