#pragma once

#include <atomic>

#include "buffer/page_guard.h"
#include "common/function_ref.h"
#include "concurrency/garbage_rule.h"
#include "concurrency/lock.h"
#include "concurrency/lock_manager.h"
#include "storage/page/page.h"

namespace tuff {

class BufferPool;
class PageAllocator;
class TransactionManager;

/// What table heaps and indexes share: they hold versions, have a lock, and are swept by the
/// GarbageCollector. Making or destroying one requires the write latch, if other threads run.
///
/// A store is known by its header page:
///
///   | kind | page count | garbage bytes, as of the last checkpoint | the subclass's fields |
///   0      4            8                                          16
class VersionedStore {
 public:
  VersionedStore(const VersionedStore&) = delete;
  VersionedStore& operator=(const VersionedStore&) = delete;
  /// Leaves the pages in the file. No active transaction may have written to the store.
  virtual ~VersionedStore();

  page_id_t GetHeaderPageId() const { return header_page_id_; }

  /// The heap pages or tree nodes in use.
  size_t PageCount() const { return page_count_.load(std::memory_order_relaxed); }

 protected:
  VersionedStore(TransactionManager* manager, page_id_t header_page_id, PageKind header_kind);

  // These require the write latch.

  /// Simplifies every version by `rule` and takes back the room of those that are garbage. Returns
  /// the bytes of removed versions that had to stay. If it throws, the store is still whole.
  virtual uint64_t Sweep(const GarbageRule& rule) = 0;
  /// Visits every page of the store, each before it is read.
  virtual void ListPages(FunctionRef<void(page_id_t)> visit) const = 0;

  GarbageRule CurrentGarbageRule() const;
  void NoteLostPages();
  PageAllocator& Allocator() const;
  WritePageGuard WriteHeader();
  void AdjustPageCount(WritePageGuard* header, int change);

  WriteLatch LatchWrites() const;
  BufferPool& Pool() const { return *pool_; }
  ReadPageGuard ReadHeader() const;

  static constexpr Field<uint32_t> kPageCountField{4};

 private:
  friend class GarbageCollector;
  friend class Transaction;
  friend class WriteScope;

  bool IsWorthSweeping(uint64_t garbage_bytes) const;
  uint64_t CollectableBytes(stamp_t settled_below) const;
  void SaveGarbageEstimate();
  void FreeAllPages();

  TransactionManager* manager_;
  BufferPool* pool_;
  page_id_t header_page_id_;
  PageKind header_kind_;
  std::atomic<uint32_t> page_count_;

  // The write latch guards the rest.
  Lock lock_;
  uint64_t garbage_bytes_;
  uint64_t saved_garbage_bytes_;
  // What the last sweep had to leave, and the first stamp after those that it left.
  uint64_t kept_bytes_ = 0;
  stamp_t kept_until_ = 0;
  bool may_hold_undone_stamps_ = true;
};

}  // namespace tuff
