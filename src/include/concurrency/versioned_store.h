#pragma once

#include "buffer/page_guard.h"
#include "concurrency/garbage_rule.h"
#include "storage/page/page.h"

namespace tuff {

class TransactionManager;

/// What table heaps and B+trees share: they hold versions, and the transaction manager has them
/// swept once about a fifth of their size is garbage, so a sweep costs O(1) for each change.
///
/// A store is known by its header page:
///
///   | kind | page count | garbage bytes, as of the last close | the subclass's fields |
///   0      4            8                                     16
class VersionedStore {
 public:
  VersionedStore(const VersionedStore&) = delete;
  VersionedStore& operator=(const VersionedStore&) = delete;
  /// Leaves the pages in the file. No active transaction may have written to the store.
  virtual ~VersionedStore();

  page_id_t GetHeaderPageId() const { return header_page_id_; }

  /// The heap pages or tree nodes in use.
  size_t PageCount() const;

  /// Returns every page to the file. The store may then only be destroyed.
  virtual void FreeAllPages() = 0;

 protected:
  VersionedStore(TransactionManager* manager, page_id_t header_page_id, PageKind header_kind);

  /// Simplifies every version by `rule` and takes back the room of those that are garbage. Returns
  /// the bytes of removed versions that had to stay. If it throws, the store is still whole.
  virtual uint64_t Sweep(const GarbageRule& rule) = 0;

  BufferPool& Pool() const { return *pool_; }
  GarbageRule CurrentGarbageRule() const;
  ReadPageGuard ReadHeader() const;
  WritePageGuard WriteHeader();
  static void AdjustPageCount(WritePageGuard* header, int change);

 private:
  friend class Transaction;
  friend class TransactionManager;

  bool IsWorthSweeping() const;
  void CollectGarbage();
  void SaveGarbageEstimate();

  TransactionManager* manager_;
  BufferPool* pool_;
  page_id_t header_page_id_;
  PageKind header_kind_;
  uint64_t garbage_bytes_;
  uint64_t bytes_kept_by_last_sweep_ = 0;
  bool may_hold_undone_stamps_ = true;
};

}  // namespace tuff
