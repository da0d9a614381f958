#pragma once

#include <string>
#include <vector>

#include "type/schema.h"

namespace tuff {

/// The first `max_rows` of `rows` as a table with aligned columns, and a line that counts the rest.
/// Long values are abbreviated and control characters escaped. Every line ends in a newline.
std::string FormatTable(const Schema& schema, const std::vector<Tuple>& rows, size_t max_rows);

// The parts of such a table, for a caller that measures and abbreviates text in its own way.

struct TableCell {
  std::string text;
  size_t width;  ///< In columns of a terminal.
};

/// One line, with numbers aligned to the right. A cell that is too wide pushes the others along.
std::string FormatTableLine(const Schema& schema, const std::vector<TableCell>& cells,
                            const std::vector<size_t>& widths);

/// The line below the names of the columns.
std::string FormatTableRule(const std::vector<size_t>& widths);

}  // namespace tuff
