#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "concurrency/commit_record.h"
#include "concurrency/garbage_collector.h"
#include "concurrency/garbage_rule.h"
#include "concurrency/lock_manager.h"
#include "concurrency/transaction.h"

namespace tuff {

class BufferPool;
class LoggedPageStore;
class PageAllocator;

/// Begins transactions, and remembers whose work counts. It is thread-safe.
///
/// Many transactions write at once, but their single changes take turns under the *write latch*.
/// The latch is not held while waiting for a lock, committing or taking a checkpoint that is due,
/// and a transaction that only reads never takes it.
///
/// The log gets a record when a transaction first writes, and one when it commits. It needs no
/// undo: after a crash, the stamps of every transaction without a commit are undone ones.
///
/// A commit becomes visible only after its sync, so nobody sees what a crash could take back.
///
/// The order is: write latch, page latches, the allocator's mutex, the buffer pool's. The state
/// lock comes last of all.
class TransactionManager {
 public:
  /// Without `sync_commits`, Commit returns as soon as the log is written.
  TransactionManager(PageAllocator* allocator, bool sync_commits);

  std::unique_ptr<Transaction> Begin(Isolation isolation = Isolation::kSnapshot);

  /// Clears up after a crash, if there was one. Call it once every store is open. What fails is put
  /// off, so that a database on a full disk can still be read.
  void FinishRecovery();

  /// Takes back the room of all garbage now, without waiting for it to pile up. It also
  /// checkpoints, and gives the free pages at the file's end back to the system.
  void Vacuum();

  /// No other thread may be using a transaction.
  void AbortAll();
  /// Leaves the file whole, with no log. No transaction may be active.
  void Close();
  /// Whose work would count if the process ended now.
  CommitRecord GetCommitRecord() const;

  /// For making, retiring or checking a store. Changes to rows use a WriteScope.
  WriteLatch LatchWrites() { return WriteLatch(write_latch_); }

  BufferPool* GetBufferPool() const { return pool_; }
  /// Taking or freeing a page requires the write latch, so that no search finds it lost.
  PageAllocator* GetAllocator() const { return allocator_; }
  GarbageCollector& GetCollector() { return collector_; }

 private:
  friend class GarbageCollector;
  friend class Transaction;
  friend class VersionedStore;
  friend class WriteScope;

  TransactionManager(PageAllocator* allocator, bool sync_commits, CommitRecord stored);

  void RenewSnapshot(Transaction* txn);
  void LogCommit(Transaction* txn);
  void EndReader(Transaction* txn);
  void EndWriter(Transaction* txn, bool committed);
  /// Sweeps and checkpoints where that is due. A failure only puts it off.
  void KeepHouse();
  void CheckpointIfDue();

  // These require the write latch.
  void ReserveStamps(Transaction* txn);
  void UndoStatement(Transaction* txn, stamp_t stamp);
  /// The running transaction that `stamp` belongs to, or null.
  Transaction* FindWriter(stamp_t stamp) const;
  GarbageRule GetGarbageRule() const;
  /// The number of the last commit that every snapshot has.
  uint64_t LastCommitSeenByAll() const;
  /// No page may mention an undone stamp any more.
  void ForgetUndoneStamps();

  // These require the state lock; the last two, the write latch too.
  void TakeSnapshot(Transaction* txn) const;
  void MarkUndone(StampRange range);
  void PublishWriters();

  PageAllocator* const allocator_;
  BufferPool* const pool_;
  LoggedPageStore* const log_;  // Null in a temporary database.
  const bool sync_commits_;

  /// Guards all changes to pages, the members from here to the state lock, and every store's
  /// accounts.
  Mutex write_latch_;
  LockManager locks_;
  GarbageCollector collector_;
  std::map<stamp_t, Transaction*> writers_;  // By their first stamp.
  lsn_t estimates_saved_at_ = kNoLsn;        // The redo point at that time.

  /// Held for moments only, since Begin needs it.
  mutable std::mutex state_lock_;
  std::vector<Transaction*> active_;
  // These change under both locks, so either is enough for reading. The sets are replaced and
  // never changed, because snapshots share them.
  stamp_t next_stamp_;
  std::shared_ptr<const StampSet> running_;
  std::shared_ptr<const StampSet> undone_;
  uint64_t commits_ = 0;
  uint64_t schema_version_ = 0;
};

}  // namespace tuff
