#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "concurrency/read_counts.h"
#include "concurrency/snapshot.h"

namespace tuff {

class Statement;
class TransactionManager;
class VersionedStore;

/// A unit of work that is kept whole or not at all. Executors only pass it on to the heap and the
/// indexes. One thread uses it at a time. Once it has ended, any use throws.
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

  /// Whenever `*flag` is set, running statements fail with kCancelled. It must outlive this.
  void SetCancelFlag(const std::atomic<bool>* flag) { cancel_flag_ = flag; }
  void ThrowIfCancelled() const {
    if (cancel_flag_ != nullptr && cancel_flag_->load(std::memory_order_relaxed)) [[unlikely]] {
      FailAsCancelled();
    }
  }

  // The rest is for the storage classes.

  /// What reads see: the database as the running Statement found it or, outside of one, as this
  /// transaction has left it so far.
  const Snapshot& GetSnapshot() const;
  /// A copy of that for an iterator to keep, in which no later write will appear.
  Snapshot FreezeSnapshot();

  /// Whether `version` is there for a writer, which unlike a reader must heed the latest writes.
  bool IsCurrent(Version version) const;

  /// The stamp for a version of `bytes` that is about to be created in, or removed from, `store`.
  stamp_t StampCreation(VersionedStore* store, size_t bytes);
  stamp_t StampRemoval(VersionedStore* store, size_t bytes);

  /// Calls `action(committed)` once the transaction has ended, the last one given first. It must
  /// not throw.
  void AtEnd(std::function<void(bool)> action);

  /// Calls `action` if the running statement, which has written, is undone. It must not throw.
  void IfStatementIsUndone(std::function<void()> action);

  ReadCounts& GetReadCounts() { return read_counts_; }

 private:
  friend class Statement;
  friend class TransactionManager;

  /// What would become garbage in one store if the transaction, or one statement, were undone.
  struct Footprint {
    VersionedStore* store;
    uint64_t created_bytes = 0;
    stamp_t last_stamp = kNever;
    uint64_t created_bytes_of_last_stamp = 0;
  };

  Transaction(TransactionManager* manager, Snapshot snapshot);

  [[noreturn]] static void FailAsCancelled();
  void RequireActive() const;
  stamp_t DrawStamp();
  void UndoStatement(stamp_t stamp);
  /// Notes in each store what undoing `stamp`, or with kNever every stamp, has left there.
  void LeaveGarbage(stamp_t stamp);
  void End(bool committed);

  TransactionManager* manager_;  // Null once ended.
  Snapshot snapshot_;
  StampRange drawn_;  // Empty until the first write, so readers use up no numbers.
  Statement* running_ = nullptr;
  stamp_t loose_stamp_ = kNever;  // For writes outside a statement.
  std::vector<Footprint> footprints_;
  std::vector<std::function<void(bool)>> end_actions_;
  ReadCounts read_counts_;
  const std::atomic<bool>* cancel_flag_ = nullptr;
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
