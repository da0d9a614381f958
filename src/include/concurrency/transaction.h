#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "concurrency/lock.h"
#include "concurrency/read_counts.h"
#include "concurrency/snapshot.h"
#include "sync/mutex.h"

namespace tuff {

class Statement;
class TransactionManager;
class VersionedStore;

/// How much of other transactions' commits a transaction sees.
enum class Isolation {
  kSnapshot,       ///< Those before it began.
  kReadCommitted,  ///< Those before its last NextStatement.
};

/// A unit of work that is kept whole or not at all. Executors only pass it on to the heap and the
/// indexes. One thread uses it at a time. Once it has ended, any use throws.
///
/// A write waits for a running transaction that has written the same row or unique key. It throws
/// kConflict on a deadlock, or if the row has changed since the snapshot: abort and start again.
class Transaction {
 public:
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  /// Aborts, unless the transaction has ended.
  ~Transaction();

  bool IsActive() const { return manager_ != nullptr; }

  /// Keeps the changes. If it throws, the transaction has been aborted.
  void Commit();
  /// Discards the changes.
  void Abort();

  /// Declares that the statements so far are over, with their iterators and result sets. Rows that
  /// only they could see become garbage, and under kReadCommitted the snapshot is renewed.
  /// `conflicts` says how often the next statement has already failed on a stale snapshot.
  void NextStatement(int conflicts = 0);

  /// How another thread stops this transaction's statements, and sees them wait for a lock.
  struct Signals {
    std::atomic<bool> cancelled = false;
    std::atomic<bool> waiting = false;
  };
  /// `signals` must outlive this.
  void SetSignals(Signals* signals) { signals_ = signals; }
  void ThrowIfCancelled() const {
    if (IsCancelled()) [[unlikely]] {
      FailAsCancelled();
    }
  }

  // The rest is for the storage classes.

  /// What reads see: the database as the running Statement found it or, outside of one, as this
  /// transaction has left it so far.
  const Snapshot& GetSnapshot() const;
  /// A copy of that for an iterator to keep, in which no later write will appear.
  Snapshot FreezeSnapshot();

  /// Locks a whole store, or a name in the catalog, as LockManager::Acquire does.
  void LockStore(VersionedStore* store, LockMode mode);
  void LockName(const std::string& name, LockMode mode);

  /// Whether the transaction holds a kRedefine lock.
  bool ChangesSchema() const { return changes_schema_; }
  /// How many commits of such transactions the snapshot has.
  uint64_t GetSchemaVersion() const { return schema_version_; }

  /// Calls `action(committed)` once the transaction has ended, the last one given first. It must
  /// not throw.
  void AtEnd(std::function<void(bool)> action);

  /// Calls `action` if the running statement, which has written, is undone. It must not throw.
  void IfStatementIsUndone(std::function<void()> action);

  ReadCounts& GetReadCounts() { return read_counts_; }

 private:
  friend class LockManager;
  friend class Statement;
  friend class TransactionManager;
  friend class WriteScope;

  /// What the transaction has written in one store, for telling how much of that is garbage.
  struct Footprint {
    VersionedStore* store;
    uint64_t created_bytes = 0;
    stamp_t last_stamp = kNever;
    uint64_t created_bytes_of_last_stamp = 0;
    uint64_t superseded_bytes = 0;  ///< Created and then removed, and not yet swept.
  };

  Transaction(TransactionManager* manager, Isolation isolation)
      : manager_(manager), isolation_(isolation) {}

  bool IsCancelled() const {
    return signals_ != nullptr && signals_->cancelled.load(std::memory_order_relaxed);
  }
  [[noreturn]] static void FailAsCancelled();
  void ShowWaiting(bool waiting) const;
  void RequireActive() const;
  TransactionManager& GetManager() const;
  /// Takes the write latch, and notes that the transaction is no mere reader.
  std::unique_lock<Mutex> BeginChange();
  void UndoStatement(stamp_t stamp);
  void End(bool committed);

  // These require the write latch.
  /// The running statement's stamp, which is drawn at its first write.
  stamp_t CurrentStamp();
  Footprint& FootprintIn(VersionedStore* store);
  /// Notes in each store what undoing `stamp`, or with kNever every stamp, has left there.
  void LeaveGarbage(stamp_t stamp);

  TransactionManager* manager_;  // Null once ended.
  const Isolation isolation_;
  Snapshot snapshot_;
  uint64_t schema_version_ = 0;
  Statement* running_ = nullptr;
  stamp_t loose_stamp_ = kNever;  // For writes outside a statement.
  int conflicts_in_a_row_ = 0;
  bool is_writer_ = false;
  bool changes_schema_ = false;
  std::vector<Lock*> locks_;
  std::vector<Footprint> footprints_;
  std::vector<std::function<void(bool)>> end_actions_;
  ReadCounts read_counts_;
  Signals* signals_ = nullptr;

  // Other threads read these under the manager's state lock.
  stamp_t settled_below_ = 0;
  uint64_t commits_seen_ = 0;
  bool is_in_log_ = false;  // Its commit is being logged, and is perhaps not yet durable.

  // And these under the write latch.
  StampRange drawn_;  // Empty until the first write, so readers use up no numbers.
  std::atomic<stamp_t> first_open_stamp_ = 0;
};

/// Keeps the reads of a scope out of the transaction's counts, where they are not the running
/// operator's own.
class UncountedReads {
 public:
  explicit UncountedReads(Transaction* txn) : txn_(txn), counts_(txn->GetReadCounts()) {}
  UncountedReads(const UncountedReads&) = delete;
  UncountedReads& operator=(const UncountedReads&) = delete;
  ~UncountedReads() { txn_->GetReadCounts() = counts_; }

 private:
  Transaction* txn_;
  ReadCounts counts_;
};

}  // namespace tuff
