#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "buffer/frame.h"
#include "buffer/page_guard.h"
#include "buffer/replacer.h"
#include "common/function_ref.h"
#include "common/large_vector.h"
#include "recovery/page_store.h"

namespace tuff {

/// Keeps up to a fixed number of a file's pages in memory, and hands out and takes back its pages.
///
/// Every call that returns a pin or guard may have to evict a page, so it throws kPoolExhausted if
/// every frame is pinned. Nothing has changed when it does.
///
/// Any thread may read pages. One at a time may change, allocate, free or flush them, which the
/// TransactionManager's write latch sees to.
class BufferPool {
 public:
  /// Fewer frames than this could not hold the pages that one B+tree operation needs.
  static constexpr size_t kMinCapacity = 8;

  /// `store` must outlive the pool, and the pool its guards. Memory is taken as frames are needed.
  BufferPool(PageStore* store, size_t capacity);
  ~BufferPool();

  /// These throw kCorruption if the page does not exist or is not of the expected kind.
  ReadPageGuard Read(page_id_t page_id, PageKind kind);
  WritePageGuard Write(page_id_t page_id, PageKind kind);
  /// Brings in a page of any kind.
  PagePin Fetch(page_id_t page_id);

  /// Where the page lies now, or null. Since it is not pinned, this is good only for prefetching.
  const char* Locate(page_id_t page_id) const;

  /// A page that is all zeros but for its kind: a freed one if there is any, or else a new one.
  WritePageGuard Allocate(PageKind kind);

  /// Makes the page available to Allocate. Nothing may refer to it any more.
  void Free(WritePageGuard page);
  /// The same for a page of any kind.
  void Free(page_id_t page_id);
  /// Visits the pages that Allocate would reuse.
  void ListFreePages(FunctionRef<void(page_id_t)> visit);

  /// Writes every changed page to the store and commits them, with `commit_record`. It syncs
  /// nothing. The pages must be in a state that is fit to be found after a crash.
  commit_number_t Flush(std::string commit_record);

  /// Whether any page has been changed since the last Flush, even one that has been evicted since.
  bool NeedsFlush() const;
  /// The record given to the last Flush, by this process or an earlier one.
  const std::string& GetCommitRecord() const { return header_.commit_record; }

  PageStore& GetStore() const { return *store_; }

  /// Pages in the file, free ones and the header included.
  size_t PageCount() const;

  /// How many more pins the calling thread has taken than it has released, over all pools.
  static int64_t PinsHeldByThisThread();
  /// How often it has asked any pool for a page, whether or not that was in memory.
  static uint64_t PagesFetchedByThisThread();

 private:
  friend class PagePin;
  friend class WritePageGuard;

  static constexpr frame_id_t kNotResident = ~frame_id_t{0};

  PagePin Extend();
  void MarkDirty(Frame* frame);
  /// Returns false if no page is dirty.
  bool WriteBackOnePage();
  static PagePin Pin(Frame* frame);
  static void Unpin(Frame* frame);

  // These require `mutex_`.
  frame_id_t TakeEmptyFrame();
  void AddFrame();
  PagePin PinFrame(frame_id_t frame_id);
  void WriteBack(Frame* frame);

  PageStore* const store_;
  const size_t capacity_;

  /// Guards everything below. Nobody waits for a page's latch while holding it.
  mutable std::mutex mutex_;
  FileHeader header_;
  std::deque<Frame> frames_;
  /// The memory of the frames' pages. Only the last has room for more.
  std::vector<LargeVector<PageBytes>> slabs_;
  /// Indexed by page id. At 4 bytes for each 8 KiB of file, it is faster than a hash table.
  std::vector<frame_id_t> frame_of_page_;
  /// Ordered, so that neighbours in the file are neighbours in the log.
  std::set<page_id_t> dirty_pages_;
  bool needs_flush_ = false;
  std::unique_ptr<Replacer> replacer_;
};

}  // namespace tuff
