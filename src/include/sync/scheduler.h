#pragma once

// The types of this folder are what threads use to keep out of each other's way. In a test, a
// Scheduler takes their place. It runs one thread at a time, and may switch to another whenever one
// of them is used. So a test can try many orders of events, and can repeat any of them exactly.
//
// A release build has no scheduler, and there the types cost what the standard ones do.

namespace tuff {

/// What a thread does to a Mutex, Latch, Atomic or ConditionVariable.
enum class SyncAction {
  kLock,
  kUnlock,
  kLockShared,
  kUnlockShared,
  kLoad,
  kStore,
  kUpdate,
  kNotifyOne,
  kNotifyAll,
};

class Scheduler {
 public:
#ifdef NDEBUG
  static constexpr bool kIsAvailable = false;
#else
  static constexpr bool kIsAvailable = true;
#endif

  /// While a Scope lasts, `scheduler` is the current one. With null, the code in the scope is one
  /// step that no scheduler sees, so it must not wait for another thread.
  class Scope {
   public:
    explicit Scope(Scheduler* scheduler) : outer_(Current()) { Replace(scheduler); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { Replace(outer_); }

   private:
    static void Replace(Scheduler* scheduler) {
      if (Current() != scheduler) {  // Real threads must only read it.
        current = scheduler;
      }
    }

    Scheduler* outer_;
  };

  /// Null, unless a test is running the calling code. No real thread may run beside such a test.
  static Scheduler* Current() { return kIsAvailable ? current : nullptr; }

  virtual ~Scheduler() = default;

  /// Returns once it is the calling thread's turn, and any lock that it asks for is its own.
  virtual void Perform(SyncAction action, const void* object) = 0;
  /// Unlocks `mutex`, waits for `condition`, and locks `mutex` again.
  virtual void Wait(const void* condition, const void* mutex) = 0;

 private:
  static inline Scheduler* current = nullptr;
};

/// Leaves the action to the current scheduler. Returns false if there is none.
inline bool Schedule(SyncAction action, const void* object) {
  Scheduler* scheduler = Scheduler::Current();
  if (scheduler != nullptr) {
    scheduler->Perform(action, object);
  }
  return scheduler != nullptr;
}

}  // namespace tuff
