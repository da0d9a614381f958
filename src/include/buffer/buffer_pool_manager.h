#pragma once

#include <memory>
#include <vector>

#include "buffer/buffer_pool.h"
#include "sync/atomic.h"
#include "sync/condition_variable.h"
#include "sync/latch.h"
#include "sync/mutex.h"

namespace tuff {

/// Decides which page is in which frame, and moves pages between the frames and the store.
/// buffer_pool.h has the contract of each call.
class BufferPoolManager final : public BufferPool {
 public:
  BufferPoolManager(PageStore* store, size_t capacity, std::unique_ptr<Replacer> replacer);

  void FlushPage(page_id_t page_id) override;

 private:
  PagePin PinPage(page_id_t page_id) override;
  PagePin PinNewPage(page_id_t page_id) override;

  // BEGIN SOLUTION(buffer_pool)
  // No I/O is done under `mutex_`, and nobody waits for a page's latch while holding it.
  //
  // A thread that misses a page takes a frame, marks it *busy*, and unlocks the mutex. It then has
  // the frame to itself, to write the old page and to read the new one. Meanwhile the page table
  // lists the frame under both pages. Whoever wants either of them waits until the frame is no
  // longer busy, and looks again. So no page is read twice, or read before it has been written.
  //
  // A frame's pins rise from 0 only under the mutex, so a victim stays unpinned until it is busy.

  const char* Locate(page_id_t page_id) const override;

  /// `fill` puts the page's bytes into a frame, if the page is not in one.
  PagePin PinOrLoad(page_id_t page_id, FunctionRef<void(char*)> fill);
  /// Nobody else may be able to change the page, or to write it back.
  void WriteBack(Frame* frame);

  // These require `mutex_`.
  Frame* LookUp(page_id_t page_id) const;
  /// The page's frame, once that is not busy. Null if the page is not in memory.
  Frame* AwaitFrameOf(page_id_t page_id, std::unique_lock<Mutex>& lock);
  Frame* TakeFrame();
  /// Ends a frame's change from one page to another, however far that got.
  void FinishLoad(Frame* frame, page_id_t old_page_id, page_id_t new_page_id);

  /// Guards the members below, and the FrameArray.
  mutable Mutex mutex_;
  ConditionVariable load_finished_;
  /// Indexed by page id. At 8 bytes for each 8 KiB of file, it is faster than a hash table.
  std::vector<Frame*> page_table_;
  std::vector<bool> is_busy_;  // Indexed by frame id.
  std::vector<Frame*> empty_frames_;
  // END SOLUTION

  std::unique_ptr<Replacer> replacer_;
};

}  // namespace tuff
