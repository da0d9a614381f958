#include "index/key_range.h"

#include <fmt/core.h>

namespace tuff {

std::string KeyRange::ToString(const std::vector<std::string>& columns) const {
  std::string text;
  const auto add = [&](size_t column, std::string_view op, const Value& value) {
    text += fmt::format("{}{} {} {}", text.empty() ? "" : " AND ", columns.at(column), op,
                        value.ToSql());
  };
  for (size_t i = 0; i < prefix.Size(); ++i) {
    add(i, "=", prefix[i]);
  }
  if (lower) {
    add(prefix.Size(), lower->inclusive ? ">=" : ">", lower->value);
  }
  if (upper) {
    add(prefix.Size(), upper->inclusive ? "<=" : "<", upper->value);
  }
  return text;
}

}  // namespace tuff
