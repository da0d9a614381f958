// `make bench-pool`: each policy's hits a second, and its misses. docs/speed.md has the method.

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <exception>
#include <future>

#include "examples/buffer/traces.h"

namespace tuff::examples {
namespace {

constexpr page_id_t kPages = 1024;
constexpr size_t kHitsOfAThread = 2'000'000;
constexpr size_t kRuns = 5;

void ReadAll(BufferPool* pool, const Trace* trace) {
  for (const page_id_t page_id : *trace) {
    ReadAndCheck(pool, page_id);
  }
}

double MillionHitsASecond(ReplacementPolicy policy, uint32_t thread_count) {
  bool is_full = false;
  MemoryStore store(kPages, 0, [&](Transfer, page_id_t page_id) {
    if (is_full) {
      throw Error(ErrorCode::kInternal, "page {} should have been a hit", page_id);
    }
  });
  const auto pool = MakeBufferPool(&store, kPages, MakeReplacer(policy, kPages));
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    ReadAndCheck(pool.get(), page_id);
  }
  is_full = true;

  std::vector<Trace> traces(thread_count, Trace(kHitsOfAThread));
  Dice dice(1);
  for (Trace& trace : traces) {
    std::ranges::generate(trace, [&] { return 1 + dice.Below(kPages); });
  }

  std::array<double, kRuns> seconds{};
  for (double& run : seconds) {
    const auto start = std::chrono::steady_clock::now();
    std::vector<std::future<void>> threads;
    for (const Trace& trace : traces) {
      threads.push_back(std::async(std::launch::async, ReadAll, pool.get(), &trace));
    }
    for (std::future<void>& thread : threads) {
      thread.get();
    }
    run = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  std::ranges::sort(seconds);
  return static_cast<double>(kHitsOfAThread * thread_count) / seconds[kRuns / 2] / 1e6;
}

void PrintRow(std::string_view name, ReplacementPolicy policy) {
  const double alone = MillionHitsASecond(policy, 1);
  const double together = MillionHitsASecond(policy, 2);
  const uint64_t misses = CountMisses(ScanWithLookUps(), MakeReplacer(policy, kTraceFrames));
  fmt::print("| {} | {:.1f} | {:.1f} | {} |\n", name, alone, together, misses);
}

}  // namespace
}  // namespace tuff::examples

int main() {
  try {
    fmt::print("| Policy | Million hits a second, one thread | Two threads | Misses of {} |\n",
               tuff::examples::ScanWithLookUps().size());
    fmt::print("|---|---|---|---|\n");
    tuff::examples::PrintRow("CLOCK", tuff::ReplacementPolicy::kClock);
    tuff::examples::PrintRow("LRU-2", tuff::ReplacementPolicy::kLruK);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
