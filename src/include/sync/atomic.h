#pragma once

#include <atomic>

#include "sync/scheduler.h"

namespace tuff {

/// A number, flag or pointer that threads share without a lock. Each call is one indivisible step,
/// but another thread can get in between two calls. A thread that loads a value also sees all that
/// was done before that value was stored.
template <typename T>
class Atomic {
 public:
  Atomic() = default;
  Atomic(T value) : value_(value) {}

  T Load() const {
    Schedule(SyncAction::kLoad, this);
    return value_.load();
  }

  void Store(T value) {
    Schedule(SyncAction::kStore, this);
    value_.store(value);
  }

  /// These three return the value before the change.
  T Exchange(T value) {
    Schedule(SyncAction::kUpdate, this);
    return value_.exchange(value);
  }

  T FetchAdd(T amount) {
    Schedule(SyncAction::kUpdate, this);
    return value_.fetch_add(amount);
  }

  T FetchSub(T amount) {
    Schedule(SyncAction::kUpdate, this);
    return value_.fetch_sub(amount);
  }

  /// Stores `value` if the present value is `expected`, and tells whether it did.
  bool CompareExchange(T expected, T value) {
    Schedule(SyncAction::kUpdate, this);
    return value_.compare_exchange_strong(expected, value);
  }

 private:
  std::atomic<T> value_{};
};

}  // namespace tuff
