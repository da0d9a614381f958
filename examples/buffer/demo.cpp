// `make demo`: shows what the replacers, the guards and the pool are for. A part that needs an
// unfinished task says so and is skipped; any other error ends the program with status 1.

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <fstream>
#include <future>

#include "examples/attempt.h"
#include "examples/buffer/playground.h"
#include "examples/buffer/traces.h"

namespace tuff::examples {
namespace {

void ShowFrames() {
  Playground pool("clock", 3);
  const auto step = [&](std::string_view story, FunctionRef<void()> call) {
    call();
    fmt::print("\n  {}\n", story);
    pool.Draw();
  };
  step("Fetch page 1, and keep the pin.", [&] { pool.Fetch(1); });
  step("Change page 2 under a guard. Only the frame has the change.", [&] { pool.Change(2, 99); });
  step("Read page 1. It is in memory, so this is a hit.", [&] { pool.Read(1); });
  step("Read page 3, which fills the pool.", [&] { pool.Read(3); });
  step("Read page 4. Some page must leave, but not the pinned one.", [&] { pool.Read(4); });
  step("Read page 2 again. The change must still be there.", [&] {
    if (const int64_t number = pool.Read(2); number != 99) {
      throw Error(ErrorCode::kInternal, "page 2 was changed to 99, but now holds {}", number);
    }
  });
}

/// Counts with a replacer alone, so that this part works before the pool does.
size_t MissesWithoutPool(const Trace& trace, Replacer& replacer) {
  Trace kept;
  size_t misses = 0;
  for (const page_id_t page_id : trace) {
    auto frame = static_cast<frame_id_t>(std::ranges::find(kept, page_id) - kept.begin());
    if (frame < kept.size()) {
      replacer.RecordHit(frame);
      continue;
    }
    if (++misses <= kTraceFrames) {
      kept.push_back(page_id);
    } else {
      frame = replacer.ChooseVictim([](frame_id_t) { return true; }).value_or(kTraceFrames);
      if (frame >= kTraceFrames) {
        throw Error(ErrorCode::kInternal, "the replacer chose none of its frames");
      }
      kept[frame] = page_id;
    }
    replacer.RecordLoad(frame, page_id);
  }
  return misses;
}

void ShowMisses(std::string_view policy) {
  const Trace trace = ScanWithLookUps();
  const size_t misses = MissesWithoutPool(trace, *MakeNamedReplacer(policy, kTraceFrames));
  fmt::print("  {} {} misses\n", std::string(misses * 50 / trace.size(), '#'), misses);
}

/// Whether Linux has put the thread to sleep, as it does with one that waits for a mutex.
bool IsAsleep(pid_t thread) {
  std::string status;
  std::getline(std::ifstream(fmt::format("/proc/self/task/{}/stat", thread)), status);
  return status.find(") S ") != std::string::npos;
}

/// Returns true once `call` has ended, or false once its thread is seen to stay asleep. So a busy
/// machine gives the same answer, only later.
bool EndsWithoutWaiting(const std::future<void>& call, const std::atomic<pid_t>& thread) {
  for (int times_asleep = 0; times_asleep < 100;) {
    if (call.wait_for(std::chrono::milliseconds(1)) == std::future_status::ready) {
      return true;
    }
    times_asleep = IsAsleep(thread) ? times_asleep + 1 : 0;
  }
  return false;
}

void ShowHitDuringRead() {
  std::function<void()> while_reading;
  MemoryStore store(2, 0, [&](Transfer, page_id_t) {
    if (while_reading) {
      std::exchange(while_reading, nullptr)();
    }
  });
  const auto pool = MakeBufferPool(&store, 3, MakeClockReplacer(3));
  pool->Read(1, kKindOfPage);

  std::atomic<pid_t> second_thread = 0;
  std::future<void> hit;
  bool went_on = false;
  while_reading = [&] {
    fmt::print("  Thread 1 misses page 2, and the store begins a slow read.\n");
    fmt::print("  Thread 2 asks for page 1, which is in memory.\n");
    hit = std::async(std::launch::async, [&] {
      second_thread = gettid();
      pool->Read(1, kKindOfPage);
    });
    went_on = EndsWithoutWaiting(hit, second_thread);
    fmt::print("  Thread 2 {}.\n", went_on ? "has page 1" : "has to wait");
  };
  pool->Read(2, kKindOfPage);
  if (!hit.valid()) {
    throw Error(ErrorCode::kInternal, "the pool gave page 2 without reading it");
  }
  hit.get();
  fmt::print("  The read ends, and thread 1 has page 2.\n");
  fmt::print("  {}\n", went_on ? "The hit did not wait for the other thread's read."
                               : "The hit waited for the read. Task concurrent_pool mends that.");
}

bool RunDemo() {
  fmt::print(
      "1. The pool keeps a few of the store's pages in its frames. A page holds a number.\n");
  std::vector<Ending> endings = {Attempt([] { ShowFrames(); })};

  fmt::print(
      "\n2. The policy decides how many of {} requests miss a pool of {} frames. Half are of a\n"
      "   scan, and always miss. The others are look-ups, whose pages the scan may push out.\n\n",
      ScanWithLookUps().size(), kTraceFrames);
  for (const std::string_view policy : {"clock", "lru", "lru-2", "leaderboard"}) {
    fmt::print("  {:<11}", policy);
    endings.push_back(Attempt([&] { ShowMisses(policy); }));
  }

  fmt::print("\n3. A disk is far slower than memory, so a hit must not wait for it.\n\n");
  endings.push_back(Attempt([] { ShowHitDuringRead(); }));

  fmt::print("\nTry calls of your own with `make workbench`.\n");
  return std::ranges::count(endings, Ending::kFailed) == 0;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::RunDemo); }
