#pragma once

// Locks: how writers keep out of each other's way. Readers have snapshots and need none.
//
// A *row* is locked by the stamp in its version, so a million row locks take no memory. Whoever
// meets a running transaction's stamp waits for that transaction. A *table* or a *name* has a Lock
// with a queue. Both kinds are held until the transaction ends.
//
// Every wait is an edge in one graph. A transaction that is about to wait first follows the edges,
// and if they lead back to it, it fails instead. So a deadlock is found the moment that it would
// form, with no timeout, and costs just one transaction.

#include <condition_variable>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "concurrency/lock.h"
#include "sync/mutex.h"

namespace tuff {

/// A hold on the TransactionManager's write latch.
using WriteLatch = std::unique_lock<Mutex>;

/// Every call requires the write latch. A call that waits lets go of it meanwhile, and throws
/// kConflict on a deadlock, or kCancelled.
class LockManager {
 public:
  /// Waits for the lock. Then throws kConflict if the transaction's snapshot is too old for it: if
  /// it misses a change of the definition or, for kRedefine, any change at all.
  void Acquire(Transaction* txn, Lock* lock, LockMode mode, WriteLatch* latch);

  /// Valid until ForgetNames.
  Lock* LockOfName(const std::string& name) { return &names_[name]; }

  /// Waits until one of `blockers` has given something up. The caller must then look again.
  void Wait(Transaction* txn, std::vector<Transaction*> blockers, WriteLatch* latch);

  /// Ends the waits for `txn`, which has given up rows or a place in a queue.
  void WakeWaitersFor(const Transaction* txn);

  /// `commit` is the number of the transaction's commit, or 0 if it aborted.
  void ReleaseAll(Transaction* txn, uint64_t commit);

  /// Drops the locks of names that nobody wants and whose last change is at most `seen_by_all`.
  void ForgetNames(uint64_t seen_by_all);

 private:
  /// Who stands before the transaction's ungranted request.
  static std::vector<Transaction*> BlockersOf(const Transaction* txn, const Lock& lock,
                                              LockMode mode);
  bool LeadsBackTo(const Transaction* txn, std::vector<Transaction*> pending) const;

  std::map<Transaction*, std::vector<Transaction*>> waits_for_;
  std::condition_variable_any wait_ended_;
  std::map<std::string, Lock> names_;
};

}  // namespace tuff
