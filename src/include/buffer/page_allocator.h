#pragma once

#include "buffer/buffer_pool.h"
#include "common/function_ref.h"
#include "sync/mutex.h"

namespace tuff {

/// Hands out a file's pages, and takes them back. The free ones form a list, in which each page
/// names the next. Any thread may call it, whatever pages it has latched.
class PageAllocator {
 public:
  /// Goes on from the last commit of the pool's store.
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
  /// The start of that list, which a commit must record.
  page_id_t GetFirstFreePage() const;

  BufferPool* GetPool() const { return pool_; }

 private:
  WritePageGuard TakeFreePage();
  WritePageGuard ExtendFile();

  BufferPool* pool_;
  /// Guards the list and the file's end. Its holder waits for no latch but that of a free page.
  mutable Mutex mutex_;
  page_id_t first_free_page_;
};

}  // namespace tuff
