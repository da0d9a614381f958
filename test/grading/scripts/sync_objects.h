#pragma once

#include <array>
#include <deque>
#include <string>
#include <vector>

#include "grading/scripts/schedule.h"
#include "grading/scripts/script.h"

namespace tuff::grading {

/// The state of one thing that threads share. While a scheduler runs, the state of a Mutex, Latch
/// or ConditionVariable is here, and not in the object itself.
struct SyncObject {
  enum class Kind { kLock, kCondition, kAtomic, kDevice };

  /// The threads that hold the lock in either mode.
  ThreadSet Holders() const;
  bool IsHeldExclusivelyBy(int thread) const { return writer == thread; }
  bool CanLock(bool is_shared) const { return is_shared ? writer < 0 : Holders() == 0; }

  /// A NotifyOne lets any one of the present waiters wake. The schedule decides which.
  void Notify(bool all);
  bool MayWake(int thread) const;
  void Wake(int thread);

  const void* address;
  Kind kind;

  int writer = -1;
  std::array<int, Script::kMostThreads + 1> shares{};

  ThreadSet waiters = 0;
  /// For each notice that has woken nobody yet, the threads that it may wake.
  std::vector<ThreadSet> notices{};

  // The steps that have changed the object, and those that have looked at it since, as hashes.
  uint64_t changes = 0;
  uint64_t looks = 0;
};

/// All that a run has used, in the order of first use.
class SyncObjects {
 public:
  /// Adds the object if it is new. The reference stays valid.
  SyncObject& At(const void* address, SyncObject::Kind kind);
  /// Null if it has not been used.
  const SyncObject* Find(const void* address, SyncObject::Kind kind) const;

  /// The Subject's name for it, or else one such as "lock A". It never depends on an address.
  std::string NameOf(const SyncObject& object, Subject* subject) const;
  /// Such as "lock A and frame 1's latch (shared)". Empty if the thread holds no lock.
  std::string HeldBy(int thread, Subject* subject) const;

 private:
  std::deque<SyncObject> objects_;
};

}  // namespace tuff::grading
