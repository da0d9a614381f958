#pragma once

#include <string>
#include <vector>

#include "database/query_result.h"
#include "sqllogictest/record.h"

namespace tuff::sqllogictest {

/// The values of `result`, row after row, written and sorted as the query's record asks. It has a
/// type for each column.
std::vector<std::string> RenderValues(QueryResult result, const Record& query);

/// Like `30 values hashing to 3c13dee48d9356ae19af2515e05e6b54`.
std::string HashValues(const std::vector<std::string>& values);

}  // namespace tuff::sqllogictest
