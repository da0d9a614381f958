#pragma once

#include <vector>

#include "buffer/buffer_pool.h"
#include "common/function_ref.h"
#include "sync/atomic.h"
#include "sync/mutex.h"

namespace tuff {

/// Hands out a file's pages, and takes them back. The free ones form a list, in which each page
/// names the next. Any thread may call it, whatever pages it has latched.
class PageAllocator {
 public:
  /// Goes on from the header of the pool's store.
  explicit PageAllocator(BufferPool* pool);

  /// A page that is all zeros but for its kind: a freed one if there is any, or else a new one.
  /// If it throws, nothing has changed.
  WritePageGuard Allocate(PageKind kind);

  /// Makes the page available to Allocate. Nothing may refer to it any more.
  void Free(WritePageGuard page);
  /// The same for a page of any kind.
  void Free(page_id_t page_id);

  /// Visits the pages that Allocate would reuse. `visit` must not use the allocator.
  void ListFreePages(FunctionRef<void(page_id_t)> visit) const;
  /// The start of that list.
  page_id_t GetFirstFreePage() const;

  /// Gives the free pages at the file's end back to the system, and checkpoints. The store must
  /// have a log. If it throws, some free pages may be lost.
  void ShrinkFile();
  /// Whether the disk has had no room for a new page since the last call.
  bool HasRunOutOfRoom() { return has_run_out_.Exchange(false); }

  BufferPool* GetPool() const { return pool_; }

 private:
  WritePageGuard TakeFreePage();
  WritePageGuard ExtendFile();
  /// Takes the pages from `first_cut` on out of the list, which is `free_pages`.
  void UnlinkFrom(page_id_t first_cut, const std::vector<page_id_t>& free_pages);
  void NoteAllocation();

  BufferPool* pool_;
  LoggedPageStore* log_;  // Or null.
  Atomic<bool> has_run_out_;
  /// Guards the list and the file's end. Its holder waits for no latch but that of a free page.
  mutable Mutex mutex_;
  page_id_t first_free_page_;
  /// The pool may still have the pages below this, even if they were cut off.
  page_id_t highest_page_count_ = 0;
};

}  // namespace tuff
