#include "grading/harness/orders.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace tuff::grading {
namespace {

/// NAME=value, each ending in a NUL, and then one NUL more.
std::array<char, 64 << 10> received_orders;

/// The loader calls this before every constructor, so it can use nothing that needs one.
void ReceiveOrders(int /*argc*/, char** /*argv*/, char** environment) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);  // Or a crash would take the last prints with it.
  while (*environment != nullptr && std::strcmp(*environment, "TUFF_ORDERS=1") != 0) {
    ++environment;
  }
  ssize_t count = *environment != nullptr ? 1 : 0;
  for (size_t size = 0; count > 0; size += count) {
    count = ::read(STDIN_FILENO, &received_orders[size], received_orders.size() - 2 - size);
  }
}

[[gnu::section(".preinit_array"), gnu::used]] auto* const kReceiveOrdersFirst = &ReceiveOrders;

bool HasOrders() { return received_orders[0] != '\0'; }

class TestCounter final : public testing::EmptyTestEventListener {
 public:
  int64_t finished = 0;
  int64_t passed = 0;

 private:
  void OnTestEnd(const testing::TestInfo& test) override {
    ++finished;
    passed += test.result()->Passed() ? 1 : 0;
  }
};

}  // namespace

std::string Setting(const std::string& name) {
  if (!HasOrders()) {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? value : "";
  }
  for (const char* entry = received_orders.data(); *entry != '\0';
       entry += std::strlen(entry) + 1) {
    if (std::string_view(entry).starts_with(name + "=")) {
      return entry + name.size() + 1;
    }
  }
  return "";
}

int RunOrderedTests() {
  if (!HasOrders()) {
    return RUN_ALL_TESTS();
  }
  const std::string tests = Setting("TUFF_TESTS");
  testing::GTEST_FLAG(filter) = tests;
  testing::GTEST_FLAG(repeat) = 1;
  auto* counter = new TestCounter();  // GoogleTest takes ownership.
  testing::UnitTest::GetInstance()->listeners().Append(counter);

  const int status = RUN_ALL_TESTS();
  if (counter->finished == std::count(tests.begin(), tests.end(), ':') + 1) {
    const bool all_passed = counter->passed == counter->finished;
    std::puts(Setting(all_passed ? "TUFF_IF_PASSED" : "TUFF_IF_FAILED").c_str());
    std::fflush(stdout);
  }
  return status;
}

}  // namespace tuff::grading
