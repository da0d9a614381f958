#include "grading/harness/run_check.h"

#include <gtest/gtest.h>

#include <charconv>

#include "common/format.h"
#include "grading/harness/diagnosis/exceptions.h"
#include "grading/harness/orders.h"
#include "grading/harness/random/choices.h"
#include "grading/harness/report/outcome.h"

namespace tuff::grading {
namespace {

int CheckNamedBy(const std::string& token) {
  int number = 0;
  const char* const last = token.data() + token.size();
  const auto [end, error] = std::from_chars(token.data(), last, number);
  if (error != std::errc() || (end != last && *end != '_')) {
    throw BadCase("is not a case token");
  }
  return number;
}

}  // namespace

void RunCheck(const std::function<void(int, const std::string&)>& body) {
  const int number = NextCheckNumber();
  if (testing::Test::HasFailure()) {
    return;
  }
  try {
    const std::string token = Setting("TUFF_CASE");
    if (token.empty() || CheckNamedBy(token) == number) {
      NoteCheckRan();
      body(number, token);
    }
  } catch (...) {
    RecordFailure(ExplainCurrentException());
  }
}

uint64_t SeedOfCase(int check, int position) {
  return SeedFrom(
      fmt::format("{}/{}/{}/{}", Setting("TUFF_SEED"), CurrentTestName(), check, position));
}

bool IsLightRun() { return Setting("TUFF_LIGHT") == "1"; }

}  // namespace tuff::grading
