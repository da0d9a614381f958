#pragma once

#include <atomic>

#include "sync/scheduler.h"

namespace tuff {

/// A reader-writer lock for a page. Many threads can hold it shared, or one
/// exclusively. A reader never waits for a writer that is itself still waiting, so it may hold the
/// latch twice.
///
/// It is not a std::shared_mutex because a frame holds one page after another: ThreadSanitizer
/// would take their different places in the latch order for a deadlock.
class Latch {
 public:
  /// Is told each time that an exclusive hold is about to end.
  class Observer {
   public:
    virtual void BeforeUnlock() = 0;

   protected:
    ~Observer() = default;
  };

  /// Nobody may be using the latch.
  void SetObserver(Observer* observer) { observer_ = observer; }
  /// Whether it is held exclusively. It needs an observer, and that no other thread is the holder.
  bool IsLocked() const { return is_locked_; }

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
    if (!Schedule(SyncAction::kLock, this)) {
      for (int found = 0;
           !state_.compare_exchange_strong(found, kWriter, std::memory_order_acquire); found = 0) {
        state_.wait(found, std::memory_order_relaxed);
      }
    }
    if (observer_ != nullptr) {
      is_locked_ = true;
    }
  }

  void Unlock() {
    if (observer_ != nullptr) {
      observer_->BeforeUnlock();
      is_locked_ = false;
    }
    if (!Schedule(SyncAction::kUnlock, this)) {
      state_.store(0);
      state_.notify_all();
    }
  }

 private:
  static constexpr int kWriter = -1;

  std::atomic<int> state_ = 0;  // kWriter, or the number of readers.
  bool is_locked_ = false;
  Observer* observer_ = nullptr;
};

}  // namespace tuff
