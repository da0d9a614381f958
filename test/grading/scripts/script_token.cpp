#include "grading/scripts/script_token.h"

#include <algorithm>
#include <charconv>

#include "common/format.h"

namespace tuff::grading {
namespace {

void RequireOfToken(bool holds) {
  if (!holds) {
    throw BadCase("is not a case token of this test");
  }
}

std::string WriteOperations(const Operations& operations) {
  std::string text;
  for (const Operation& operation : operations) {
    text += fmt::format("{}{}.{}.{}", text.empty() ? "" : "-", operation.kind, operation.a,
                        operation.b);
  }
  return text;
}

/// Whatever stands between the numbers is skipped. Writing the token again checks it.
std::vector<int> NumbersIn(std::string_view text) {
  std::vector<int> numbers;
  for (const char *at = text.data(), *end = at + text.size(); at < end; ++at) {
    if (*at >= '0' && *at <= '9') {
      at = std::from_chars(at, end, numbers.emplace_back()).ptr - 1;
    }
  }
  return numbers;
}

Operations ReadOperations(const std::vector<int>& numbers, int kinds) {
  constexpr size_t kMostOperations = 200;
  RequireOfToken(numbers.size() <= 3 * kMostOperations);
  Operations operations;
  for (size_t i = 0; i + 3 <= numbers.size(); i += 3) {
    RequireOfToken(numbers[i] < kinds &&
                   std::max(numbers[i + 1], numbers[i + 2]) <= Operation::kLargestArgument);
    operations.push_back({numbers[i], numbers[i + 1], numbers[i + 2]});
  }
  return operations;
}

}  // namespace

std::string WriteToken(int check, const Script& script, const SwitchList& switches) {
  std::string token = fmt::format("{}_n", check);
  for (size_t i = 0; i < script.sizes.size(); ++i) {
    token += fmt::format("{}{}", i == 0 ? "" : ".", script.sizes[i]);
  }
  token += "_b" + WriteOperations(script.before);
  for (const Operations& operations : script.threads) {
    token += "_t" + WriteOperations(operations);
  }
  for (const Switch& change : switches) {
    token += WriteSwitch(change);
  }
  return token;
}

std::string WriteSwitch(const Switch& change) {
  return fmt::format("_s{}.{}", change.point, change.thread);
}

std::pair<Script, SwitchList> ReadToken(const std::string& token, const Component& component) {
  int check = 0;
  Script script;
  SwitchList switches;
  for (std::string_view rest = token; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find('_'));
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
    const std::vector<int> numbers = NumbersIn(part);
    if (part.starts_with('n')) {
      script.sizes = numbers;
    } else if (part.starts_with('b')) {
      script.before = ReadOperations(numbers, component.kinds);
    } else if (part.starts_with('t')) {
      script.threads.push_back(ReadOperations(numbers, component.concurrent_kinds));
    } else if (part.starts_with('s')) {
      RequireOfToken(numbers.size() == 2 && numbers[1] <= Script::kMostThreads);
      switches.push_back({numbers[0], numbers[1]});
    } else if (!numbers.empty()) {
      check = numbers[0];
    }
  }
  RequireOfToken(WriteToken(check, script, switches) == token);
  RequireOfToken(script.threads.size() <= Script::kMostThreads);
  RequireOfToken(script.sizes.size() == component.sizes.size());
  for (size_t i = 0; i < script.sizes.size(); ++i) {
    const auto [least, most] = component.sizes[i];
    RequireOfToken(least <= script.sizes[i] && script.sizes[i] <= most);
  }
  return {std::move(script), std::move(switches)};
}

}  // namespace tuff::grading
