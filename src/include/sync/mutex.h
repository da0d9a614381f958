#pragma once

#include <mutex>

#include "sync/scheduler.h"

namespace tuff {

/// A lock that one thread holds at a time. Hold it with a std::lock_guard or std::unique_lock:
///
///   const std::lock_guard lock(mutex_);
///
/// A thread that locks it twice waits for itself for ever.
class Mutex {
 public:
  void lock() {
    if (!Schedule(SyncAction::kLock, this)) {
      native_.lock();
    }
  }

  void unlock() {
    if (!Schedule(SyncAction::kUnlock, this)) {
      native_.unlock();
    }
  }

 private:
  friend class ConditionVariable;

  std::mutex native_;
};

}  // namespace tuff
