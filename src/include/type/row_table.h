#pragma once

#include <string>
#include <vector>

#include "type/schema.h"

namespace tuff {

/// The first `max_rows` of `rows` as a table with aligned columns, and a line that counts the rest.
/// Long values are abbreviated and control characters escaped. Every line ends in a newline.
std::string FormatTable(const Schema& schema, const std::vector<Tuple>& rows, size_t max_rows);

}  // namespace tuff
