#include "sqllogictest/values.h"

#include <md5.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "common/format.h"

namespace tuff::sqllogictest {
namespace {

/// As in SQLite, text counts as the number that it starts with.
double ToReal(const Value& value) {
  if (value.GetTypeId() == TypeId::kBoolean) {
    return value.IsTrue() ? 1 : 0;
  }
  return IsNumeric(value.GetTypeId()) ? value.GetAs<double>()
                                      : std::strtod(value.ToString().c_str(), nullptr);
}

std::string RenderValue(const Value& value, char type) {
  if (value.IsNull()) {
    return "NULL";
  }
  if (type == 'I' && IsExact(value.GetTypeId())) {
    return std::to_string(value.RawBits() / kPowersOfTen[value.RawScale()]);
  }
  if (type == 'I') {
    return fmt::format("{:.0f}", std::trunc(ToReal(value)) + 0.0);  // Adding 0 turns -0 into 0.
  }
  if (type == 'R') {
    return fmt::format("{:.3f}", ToReal(value) + 0.0);
  }
  std::string text = value.ToString();
  const auto is_unprintable = [](char c) { return c < ' ' || c > '~'; };
  std::replace_if(text.begin(), text.end(), is_unprintable, '@');
  return text.empty() ? "(empty)" : text;
}

}  // namespace

std::vector<std::string> RenderValues(QueryResult result, const Record& query) {
  std::vector<std::vector<std::string>> rows;
  for (const Tuple& row : result) {
    std::vector<std::string>& rendered = rows.emplace_back();
    for (size_t i = 0; i < row.Size(); ++i) {
      rendered.push_back(RenderValue(row[i], query.types[i]));
    }
  }
  if (query.sort == Record::Sort::kRows) {
    std::sort(rows.begin(), rows.end());
  }
  std::vector<std::string> values;
  for (std::vector<std::string>& row : rows) {
    std::move(row.begin(), row.end(), std::back_inserter(values));
  }
  if (query.sort == Record::Sort::kValues) {
    std::sort(values.begin(), values.end());
  }
  return values;
}

std::string HashValues(const std::vector<std::string>& values) {
  std::string lines;
  for (const std::string& value : values) {
    lines.append(value).push_back('\n');
  }
  std::array<char, MD5_DIGEST_STRING_LENGTH> digest{};
  MD5Data(reinterpret_cast<const uint8_t*>(lines.data()), lines.size(), digest.data());
  return fmt::format("{} values hashing to {}", values.size(), digest.data());
}

}  // namespace tuff::sqllogictest
