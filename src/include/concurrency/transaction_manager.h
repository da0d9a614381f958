#pragma once

#include <memory>
#include <vector>

#include "concurrency/garbage_rule.h"
#include "concurrency/transaction.h"

namespace tuff {

class BufferPool;

enum class Durability { kDurable, kTemporary };

/// Begins transactions, one at a time, and remembers whose work counts.
///
/// The commit record in the file's header says so in the negative: it holds the first unused stamp,
/// and the ranges below it that were undone. Commits therefore take no room at all. When the ranges
/// grow many, a sweep clears their stamps out of the pages, and they are forgotten.
class TransactionManager {
 public:
  /// A kTemporary manager never flushes the pool.
  TransactionManager(BufferPool* pool, Durability durability);

  /// Throws if another transaction is active.
  std::unique_ptr<Transaction> Begin();

  /// Takes back the room of all garbage now, without waiting for it to pile up.
  void Vacuum();

  /// Aborts the active transaction, if any, and writes out whatever the file lacks.
  void Checkpoint();

  BufferPool* GetBufferPool() const { return pool_; }

 private:
  friend class Transaction;
  friend class VersionedStore;

  GarbageRule GetGarbageRule() const;
  /// The first of kStampsPerTransaction new stamps.
  stamp_t ReserveStamps();
  void MarkUndone(StampRange range);
  void WriteCommitRecord();

  // Housekeeping. It may fail for want of frames, which only puts it off.
  void SweepWhereWorthwhile();
  /// Flushes what an abort or a sweep has changed. Otherwise eviction would write only some of it,
  /// and the file would not be whole between transactions.
  void FlushLeftovers();
  /// Returns whether the undone stamps were many, and have been forgotten.
  bool ShrinkUndoneSet();
  void ForgetUndoneStamps();

  BufferPool* pool_;
  Durability durability_;
  stamp_t next_stamp_ = kStampsPerTransaction;
  std::shared_ptr<const StampSet> undone_;  // Replaced and never changed: snapshots share it.
  Transaction* active_ = nullptr;
  std::vector<VersionedStore*> stores_;  // Every store of the database.
  bool written_to_ = false;
};

}  // namespace tuff
