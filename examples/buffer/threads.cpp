// `make check-threads`: real threads use one small pool at once, and no change may be lost. Each
// thread's calls are seeded, but the system decides how they mix.
//
// The threads share only relaxed atomics. A lock of this program's own would put their calls in an
// order, and so hide races from ThreadSanitizer.

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <future>
#include <map>
#include <thread>

#include "examples/attempt.h"
#include "examples/buffer/playground.h"
#include "examples/buffer/traces.h"

namespace tuff::examples {
namespace {

constexpr uint32_t kThreads = 4;
constexpr size_t kFrames = 6;
constexpr page_id_t kSharedPages = 12;
constexpr page_id_t kNewPagesOfAThread = 40;
constexpr int kCallsOfAThread = 4000;
constexpr int kSecondsWithoutProgress = 10;
constexpr unsigned kSecondsForAPolicy = 120;
constexpr auto kRelaxed = std::memory_order_relaxed;

class Worker {
 public:
  Worker(BufferPool* pool, uint32_t number)
      : pool_(pool), dice_(number), next_page_(1 + kSharedPages + number * kNewPagesOfAThread) {}

  void Run() {
    for (int i = 0; i < kCallsOfAThread; ++i) {
      const page_id_t page_id = 1 + dice_.Below(kSharedPages);
      const uint32_t roll = dice_.Below(100);
      if (i % (kCallsOfAThread / kNewPagesOfAThread) == 0) {
        Create();
      } else if (roll < 40) {
        Begin("Write", page_id);
        AddOne(WritePageGuard(pool_->Fetch(page_id)), page_id);
      } else if (roll < 88) {
        Read(page_id);
      } else if (roll < 98) {
        Begin("FlushPage", page_id);
        pool_->FlushPage(page_id);
      } else {
        Begin("FlushAll", kNoPage);
        pool_->FlushAll();
      }
    }
  }

  /// Any thread may call these two.
  int CallsBegun() const { return calls_.load(kRelaxed); }
  std::string LatestCall() const {
    const page_id_t page_id = page_id_.load(kRelaxed);
    return fmt::format("{}({})", call_.load(kRelaxed),
                       page_id == kNoPage ? "" : std::to_string(page_id));
  }

  /// How much it has added to the number of each page.
  const std::map<page_id_t, int64_t>& GetAdded() const { return added_; }

 private:
  void Begin(const char* call, page_id_t page_id) {
    call_.store(call, kRelaxed);
    page_id_.store(page_id, kRelaxed);
    calls_.fetch_add(1, kRelaxed);
  }

  void Create() {
    const page_id_t page_id = next_page_++;
    Begin("Create", page_id);
    AddOne(WritePageGuard(pool_->Create(page_id)), page_id);
  }

  void AddOne(WritePageGuard page, page_id_t page_id) {
    const int64_t number = See(page.Data(), page_id) + 1;
    kNumberField.Set(page.MutableData(), number);
    seen_[page_id] = number;
    ++added_[page_id];
  }

  void Read(page_id_t page_id) {
    Begin("Read", page_id);
    const ReadPageGuard page(pool_->Fetch(page_id));
    See(page.Data(), page_id);
  }

  /// Returns the page's number, which can only have grown.
  int64_t See(const char* page, page_id_t page_id) {
    const int64_t number = kNumberField.Get(page);
    if (number < seen_[page_id]) {
      throw Error(ErrorCode::kInternal, "a change was lost: page {} went back from {} to {}",
                  page_id, seen_[page_id], number);
    }
    return seen_[page_id] = number;
  }

  BufferPool* pool_;
  Dice dice_;
  page_id_t next_page_;
  std::map<page_id_t, int64_t> seen_;
  std::map<page_id_t, int64_t> added_;
  std::atomic<int> calls_ = 0;
  std::atomic<const char*> call_ = "";
  std::atomic<page_id_t> page_id_ = kNoPage;
};

struct Running {
  std::unique_ptr<Worker> worker;
  std::future<void> end;

  bool EndsWithin(int seconds) const {
    return end.wait_for(std::chrono::seconds(seconds)) == std::future_status::ready;
  }
};

/// Ends the program, since a thread that hangs cannot be joined.
[[noreturn]] void ReportHang(std::vector<Running>& threads) {
  fmt::print("  The pool hangs: a call has not returned for {} s.\n", kSecondsWithoutProgress);
  for (size_t i = 0; i < threads.size(); ++i) {
    if (!threads[i].EndsWithin(0)) {
      fmt::print("  Thread {} is in {}.\n", i + 1, threads[i].worker->LatestCall());
    } else {
      Attempt([&] { threads[i].end.get(); });  // Its exception may be why the others wait.
    }
  }
  fmt::print(
      "  Look for a wait for a page's latch while the pool's mutex is held, for a latch that is\n"
      "  not given up, and for a change after which no waiting thread is notified.\n");
  _exit(1);
}

void AwaitAll(std::vector<Running>& threads) {
  for (const Running& thread : threads) {
    for (int calls = thread.worker->CallsBegun(); !thread.EndsWithin(kSecondsWithoutProgress);) {
      const int before = std::exchange(calls, thread.worker->CallsBegun());
      if (calls == before) {
        ReportHang(threads);
      }
    }
  }
}

void RunThreads(std::string_view policy) {
  const auto let_others_run = [](Transfer, page_id_t) { std::this_thread::yield(); };
  MemoryStore store(kSharedPages, kThreads * kNewPagesOfAThread, let_others_run);
  const auto pool = MakeBufferPool(&store, kFrames, MakeNamedReplacer(policy, kFrames));
  std::vector<Running> threads(kThreads);
  for (uint32_t i = 0; i < kThreads; ++i) {
    threads[i].worker = std::make_unique<Worker>(pool.get(), i);
    threads[i].end = std::async(std::launch::async, &Worker::Run, threads[i].worker.get());
  }
  AwaitAll(threads);

  std::map<page_id_t, int64_t> added;
  for (Running& thread : threads) {
    thread.end.get();
    for (const auto& [page_id, amount] : thread.worker->GetAdded()) {
      added[page_id] += amount;
    }
  }
  pool->FlushAll();
  for (const auto& [page_id, amount] : added) {
    const int64_t first = page_id <= kSharedPages ? MemoryStore::FirstNumberOf(page_id) : 0;
    if (const int64_t stored = store.NumberOf(page_id).value_or(0); stored != first + amount) {
      throw Error(ErrorCode::kInternal,
                  "a change was lost: after FlushAll the store has {} for page {}, and not {}",
                  stored, page_id, first + amount);
    }
  }
  fmt::print("  No change was lost.\n");
}

bool CheckThreads() {
  for (const std::string_view policy : {"clock", "lru-2"}) {
    fmt::print("{} threads make {} calls each on {} frames, with the policy {}.\n", kThreads,
               kCallsOfAThread, kFrames, policy);
    if (Attempt([&] { RunThreads(policy); }, kSecondsForAPolicy) != Ending::kDone) {
      return false;
    }
  }
  return true;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::CheckThreads); }
