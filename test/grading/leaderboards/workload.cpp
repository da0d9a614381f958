#include "grading/leaderboards/workload.h"

#include <alloca.h>

#include <cstdio>
#include <exception>
#include <map>

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else  // No instructions are counted then, and the grader says so.
#define CALLGRIND_START_INSTRUMENTATION
#define CALLGRIND_STOP_INSTRUMENTATION
#endif

namespace tuff::grading {
namespace {

constexpr uintptr_t kPageBytes = 4096;

std::map<std::string, uint64_t> counts;

/// The size of the environment decides where the stack begins, and functions such as memcmp take
/// more steps near the end of a page. So the workload always starts at the same place in one.
void RunOnAlignedStack() {
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  auto* gap = static_cast<volatile char*>(alloca(kPageBytes + here % kPageBytes));
  gap[0] = 0;
  RunWorkload();
  gap[0] = 1;
}

}  // namespace

void CountInstructions(const std::function<void()>& work) {
  CALLGRIND_START_INSTRUMENTATION;
  work();
  CALLGRIND_STOP_INSTRUMENTATION;
}

void AddToCount(const std::string& name, uint64_t amount) { counts[name] += amount; }

}  // namespace tuff::grading

/// The last line that it prints is for the grader: the counts, or else what went wrong.
int main() {
  try {
    tuff::grading::RunOnAlignedStack();
  } catch (const std::exception& error) {
    std::printf("\n%s\n", error.what());
    return 1;
  }
  std::printf("\nverified");
  for (const auto& [name, amount] : tuff::grading::counts) {
    std::printf("\t%s=%s", name.c_str(), std::to_string(amount).c_str());
  }
  std::printf("\n");
}
