#pragma once

#include <condition_variable>

#include "sync/mutex.h"

namespace tuff {

/// Lets a thread sleep until another has changed something that a Mutex guards.
///
///   while (queue_.empty()) {
///     not_empty_.Wait(lock);
///   }
///
/// The loop is needed. Another thread may get the mutex first, and Wait may return for no reason.
class ConditionVariable {
 public:
  /// Unlocks the mutex, sleeps, and locks it again. No notice is lost in between.
  void Wait(std::unique_lock<Mutex>& lock) {
    if (Scheduler* scheduler = Scheduler::Current()) {
      scheduler->Wait(this, lock.mutex());
      return;
    }
    std::unique_lock borrowed(lock.mutex()->native_, std::adopt_lock);
    native_.wait(borrowed);
    borrowed.release();
  }

  /// Wakes any one of the threads that are waiting now. With none, it does nothing.
  void NotifyOne() {
    if (!Schedule(SyncAction::kNotifyOne, this)) {
      native_.notify_one();
    }
  }

  void NotifyAll() {
    if (!Schedule(SyncAction::kNotifyAll, this)) {
      native_.notify_all();
    }
  }

 private:
  std::condition_variable native_;
};

}  // namespace tuff
