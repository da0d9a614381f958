#pragma once

#include <atomic>

#include "sync/scheduler.h"

namespace tuff {

/// A reader-writer lock in one word, for a page. Many threads can hold it shared, or one
/// exclusively. A reader never waits for a writer that is itself still waiting, so it may hold the
/// latch twice.
///
/// It is not a std::shared_mutex because a frame holds one page after another: ThreadSanitizer
/// would take their different places in the latch order for a deadlock.
class Latch {
 public:
  void LockShared() {
    if (Schedule(SyncAction::kLockShared, this)) {
      return;
    }
    for (int readers = state_.load(std::memory_order_relaxed);;) {
      if (readers == kWriter) {
        state_.wait(kWriter, std::memory_order_relaxed);
        readers = 0;
      }
      if (state_.compare_exchange_weak(readers, readers + 1, std::memory_order_acquire)) {
        return;
      }
    }
  }

  void UnlockShared() {
    if (!Schedule(SyncAction::kUnlockShared, this) && state_.fetch_sub(1) == 1) {
      state_.notify_all();
    }
  }

  void Lock() {
    if (Schedule(SyncAction::kLock, this)) {
      return;
    }
    for (int found = 0; !state_.compare_exchange_strong(found, kWriter, std::memory_order_acquire);
         found = 0) {
      state_.wait(found, std::memory_order_relaxed);
    }
  }

  void Unlock() {
    if (!Schedule(SyncAction::kUnlock, this)) {
      state_.store(0);
      state_.notify_all();
    }
  }

 private:
  static constexpr int kWriter = -1;

  std::atomic<int> state_ = 0;  // kWriter, or the number of readers.
};

}  // namespace tuff
