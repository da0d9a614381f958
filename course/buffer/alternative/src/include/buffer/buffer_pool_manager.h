#pragma once

#include <deque>
#include <memory>
#include <unordered_map>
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

  /// What the pool knows of a frame, beyond what the Frame holds.
  struct Slot {
    explicit Slot(Frame* its_frame) : frame(its_frame) {}

    Frame* const frame;
    /// A call is replacing the frame's page. It holds a pin, and nobody else may take one.
    bool in_transit = false;
    /// Notified when a transit ends, well or badly.
    ConditionVariable settled;
    /// Lets one flush at a time write the page. It is taken after the page's latch.
    Mutex flush_mutex;
  };

  /// Where the bytes of a page that is not in memory come from.
  enum class Source { kStore, kZeros };

  PagePin Pin(page_id_t page_id, Source source);
  /// Waits until the page is not in transit. Returns its slot, or null if it is not in memory.
  Slot* FindSettled(page_id_t page_id, std::unique_lock<Mutex>& lock);
  /// Returns an empty frame or a victim, or throws kPoolExhausted. The mutex is held.
  Slot* TakeSlot();
  /// Records that the frame now holds `page_id`, or kNoPage, and no longer its old page.
  void Relabel(Frame* frame, page_id_t page_id);
  /// Writes the page if it is dirty. Nobody may be able to change it, and the mutex is not held.
  void WriteBack(Frame* frame);
  static void EndTransit(Slot* slot);

  /// Guards all that follows, the FrameArray and the frames' page ids. Never held during I/O.
  Mutex mutex_;
  /// By frame id. A deque, so that a Slot never moves.
  std::deque<Slot> slots_;
  /// A frame in transit is listed under both its old page and its new one.
  std::unordered_map<page_id_t, Slot*> page_table_;
  /// Frames that a failed read has left empty.
  std::vector<Slot*> empty_slots_;

  std::unique_ptr<Replacer> replacer_;
};

}  // namespace tuff
