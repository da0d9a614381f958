#include "grading/harness/case_id.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "grading/harness/finding.h"

namespace tuff::grading {
namespace {

[[noreturn]] void FailOnToken() { throw BadCase("is not a case token"); }

std::vector<std::string_view> SplitToken(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    parts.push_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(text.size(), parts.back().size() + 1));
  }
  return parts;
}

template <typename Number>
Number ParseTokenNumber(std::string_view text, int base = 10) {
  Number number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number, base);
  if (error != std::errc() || end != text.end()) {
    FailOnToken();
  }
  return number;
}

std::vector<uint32_t> ParseNumberList(std::string_view text) {
  constexpr size_t kLongestList = 100'000;
  std::vector<uint32_t> numbers;
  for (const std::string_view run : SplitToken(text, '.')) {
    const size_t dash = run.find('-');
    const auto first = ParseTokenNumber<uint32_t>(run.substr(0, dash));
    const auto last =
        dash == std::string_view::npos ? first : ParseTokenNumber<uint32_t>(run.substr(dash + 1));
    if (last < first || numbers.size() + (last - first) > kLongestList) {
      FailOnToken();
    }
    for (uint64_t number = first; number <= last; ++number) {
      numbers.push_back(static_cast<uint32_t>(number));
    }
  }
  return numbers;
}

std::string FormatNumberList(const std::vector<uint32_t>& numbers) {
  std::string text;
  for (size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) {
      ++last;
    }
    text += fmt::format("{}{}", text.empty() ? "" : ".", numbers[first]);
    text += last == first ? "" : fmt::format("-{}", numbers[last]);
  }
  return text;
}

}  // namespace

CaseId CaseId::Parse(const std::string& token) {
  const std::vector<std::string_view> parts = SplitToken(token, '_');
  if (parts.empty()) {
    FailOnToken();
  }
  CaseId id(ParseTokenNumber<int>(parts[0]));
  for (size_t i = 1; i < parts.size(); ++i) {
    if (parts[i].starts_with('s')) {
      id.seed = ParseTokenNumber<uint64_t>(parts[i].substr(1), 16);
    } else if (parts[i].starts_with('c')) {
      id.choices = ParseNumberList(parts[i].substr(1));
    } else if (parts[i].starts_with('r')) {
      id.kept_rows.push_back(ParseNumberList(parts[i].substr(1)));
    } else {
      FailOnToken();
    }
  }
  // This refuses parts that are repeated or out of order, and a token that is cut off at a mark.
  const auto is_too_large = [](uint32_t choice) { return choice >= Choices::kRange; };
  if (id.ToString() != token || std::any_of(id.choices.begin(), id.choices.end(), is_too_large)) {
    FailOnToken();
  }
  return id;
}

std::string CaseId::ToString() const {
  std::string token = std::to_string(check);
  if (seed) {
    token += fmt::format("_s{:x}", *seed);
  } else if (!choices.empty()) {
    token += "_c" + FormatNumberList(choices);
  }
  for (const std::vector<uint32_t>& rows : kept_rows) {
    token += "_r" + FormatNumberList(rows);
  }
  return token;
}

Case CaseId::Realise(const CaseGenerator& generate) const {
  Choices source(seed ? Choices::Expand(*seed) : choices);
  Case test_case = generate(source);
  for (size_t i = 0; i < std::min(kept_rows.size(), test_case.tables.size()); ++i) {
    const std::vector<Tuple> all = std::exchange(test_case.tables[i].rows, {});
    for (const uint32_t row : kept_rows[i]) {
      if (row < all.size()) {
        test_case.tables[i].rows.push_back(all[row]);
      }
    }
  }
  return test_case;
}

CaseId CaseId::Trimmed(const CaseGenerator& generate) const {
  CaseId trimmed = *this;
  trimmed.kept_rows.clear();
  const std::vector<TableSpec> tables = trimmed.Realise(generate).tables;
  for (size_t i = 0; i < std::min(kept_rows.size(), tables.size()); ++i) {
    std::vector<uint32_t>& rows = trimmed.kept_rows.emplace_back();
    for (const uint32_t row : kept_rows[i]) {
      if (row < tables[i].rows.size() && (rows.empty() || rows.back() < row)) {
        rows.push_back(row);
      }
    }
  }
  return trimmed;
}

}  // namespace tuff::grading
