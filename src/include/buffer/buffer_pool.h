#pragma once

#include <atomic>
#include <memory>

#include "buffer/frame_array.h"
#include "buffer/page_guard.h"
#include "buffer/replacer.h"
#include "recovery/page_store.h"

namespace tuff {

/// Keeps up to a fixed number of a store's pages in memory. It is only a cache: PageAllocator knows
/// which pages are in use, and its frames tell the log of their changes.
///
/// Any thread may call it at any time. A call never waits for the I/O of a page that it has nothing
/// to do with. The store is never given two reads or writes of one page at once.
///
/// A call that brings in a page throws kPoolExhausted if every frame is pinned, or is in use by
/// another call. It passes on what the store throws. Either way, no change to any page is lost.
///
/// This class is the part that all pools share. BufferPoolManager adds the rest.
class BufferPool {
 public:
  /// A StorageEngine needs this many frames, to hold the pages of one B+tree operation.
  static constexpr size_t kMinCapacity = 8;

  BufferPool(const BufferPool&) = delete;
  BufferPool& operator=(const BufferPool&) = delete;
  /// It writes nothing. No pin may be left.
  virtual ~BufferPool() = default;

  /// Pins a page, and reads it if it is not in memory. Throws kCorruption if there is no such page.
  PagePin Fetch(page_id_t page_id);
  /// The same with a latch. These also throw kCorruption if the page is of another kind. If the
  /// store has a log, Write throws kIo when that has no room for a change.
  ReadPageGuard Read(page_id_t page_id, PageKind kind);
  WritePageGuard Write(page_id_t page_id, PageKind kind);

  /// Pins a page that has not existed so far. It is all zeros, and dirty.
  PagePin Create(page_id_t page_id);

  /// Returns once the store has every change that was made to the page before the call. It waits
  /// for the page's latch, which the calling thread must not hold. It is no access to the page.
  virtual void FlushPage(page_id_t page_id) = 0;
  /// The same for every page.
  void FlushAll();
  bool HasDirtyPages() const { return !frames_.GetDirtyPages().List().empty(); }

  /// Where the page lies now, or null. Since it is not pinned, this is good only for prefetching.
  virtual const char* Locate(page_id_t /*page_id*/) const { return nullptr; }

  /// One more than the highest id of a page. The file's header is page 0.
  page_id_t PageCount() const { return page_count_; }
  /// For the allocator, which gives up pages at the end and takes them back. They stay in the pool.
  void SetPageCount(page_id_t page_count) { page_count_ = page_count; }

  /// How many frames it may have.
  size_t Capacity() const { return frames_.Capacity(); }

  PageStore& GetStore() const { return *store_; }
  /// Outside the pool, this is only for tests and pictures.
  FrameArray& GetFrames() { return frames_; }

  /// How many more pins the calling thread has taken than it has released, over all pools.
  static int64_t PinsHeldByThisThread() { return PagePin::HeldByThisThread(); }
  /// How often it has asked any pool for a page, whether or not that was in memory.
  static uint64_t PagesFetchedByThisThread();

 protected:
  BufferPool(PageStore* store, size_t capacity);

  /// Fetch and Create check the page's id, and leave the rest to these.
  virtual PagePin PinPage(page_id_t page_id) = 0;
  virtual PagePin PinNewPage(page_id_t page_id) = 0;

 private:
  PageStore* const store_;
  LoggedPageStore* const log_;  // Or null.
  FrameArray frames_;
  std::atomic<page_id_t> page_count_;
};

/// A pool of `capacity` frames, at least one. `replacer` is for that many. `store` must outlive it.
std::unique_ptr<BufferPool> MakeBufferPool(PageStore* store, size_t capacity,
                                           std::unique_ptr<Replacer> replacer);

}  // namespace tuff
