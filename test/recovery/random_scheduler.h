#pragma once

#include <deque>
#include <functional>
#include <map>
#include <semaphore>
#include <vector>

#include "support/random.h"
#include "sync/scheduler.h"

namespace tuff {

/// Runs real threads one at a time, and switches between them at random. The same seed gives the
/// same run. Unlike the fibers of a script, each has its own thread id and a full-sized stack.
class RandomScheduler final : private Scheduler {
 public:
  explicit RandomScheduler(uint64_t seed) : random_(seed) {}

  /// Returns once all have returned. They must not throw. A deadlock ends the process.
  void Run(const std::vector<std::function<void()>>& bodies);

  /// Lets another thread run, as a slow write or sync would. Outside Run it does nothing.
  void Pause();

 private:
  struct Thread {
    std::binary_semaphore turn{0};
    bool has_ended = false;
    const void* condition = nullptr;  // For which it sleeps.
    const void* lock = nullptr;       // For which it waits.
    bool wants_shared = false;
  };

  void Perform(SyncAction action, const void* object) override;
  void Wait(const void* condition, const void* mutex) override;

  void Lock(const void* lock, bool is_shared);
  bool IsReady(const Thread& thread);
  /// Gives the turn to a thread that is ready. Unless the caller has ended, it waits for its own.
  void Switch();

  static constexpr int kExclusive = -1;

  Random random_;
  std::deque<Thread> threads_;
  Thread* running_ = nullptr;
  std::map<const void*, int> holders_;  // Of each lock: kExclusive, or how many share it.
};

}  // namespace tuff
