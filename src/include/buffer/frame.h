#pragma once

#include <atomic>
#include <cstdint>

#include "common/ids.h"
#include "sync/atomic.h"
#include "sync/latch.h"

namespace tuff {

class ChangeTracker;
class DirtyPageTable;

/// The buffer pool's room for one page. It starts empty, clean and without pins.
///
/// The page id and the bytes are plain memory. A thread may change them only if it has the frame to
/// itself: the pool has seen that there is no pin, and lets nobody take one. For the bytes, holding
/// a pin and the exclusive latch is enough too. The pin count and the dirty flag are atomic.
class Frame final : private Latch::Observer {
 public:
  /// With a `tracker`, the changes to its pages are logged.
  Frame(frame_id_t id, char* bytes, DirtyPageTable* dirty_pages, ChangeTracker* tracker = nullptr);

  frame_id_t GetId() const { return id_; }

  /// kNoPage if the frame is empty.
  page_id_t GetPageId() const { return page_id_; }
  /// The frame must be clean.
  void SetPageId(page_id_t page_id) {
    RequireClean();
    page_id_ = page_id;
  }

  /// The page's kPageSize bytes. They stay at this address.
  char* Data() const { return bytes_; }
  /// Guards the bytes of a page that is in use.
  Latch& GetLatch() { return latch_; }

  /// How many PagePins there are on the frame. One may go at any moment, without any lock.
  uint32_t PinCount() const { return pins_.Load(); }

  /// Whether the bytes may differ from the store's copy of the page.
  bool IsDirty() const { return is_dirty_.Load(); }
  /// For these two the frame must have a page, and nobody else may be able to change its bytes.
  /// MarkDirty comes before the bytes change, each time that the page is latched to change them.
  void MarkDirty() {
    if (tracker_ != nullptr) {
      BeginChange();
    }
    if (!IsDirty()) {
      SetDirty(true);
    }
  }
  void MarkClean() { SetDirty(false); }

 private:
  friend class ChangeTracker;
  friend class PagePin;

  void RequireClean() const;
  void SetDirty(bool is_dirty);
  bool IsChanging() const { return is_changing_.load(std::memory_order_relaxed); }
  void BeginChange();
  void BeforeUnlock() override;

  const frame_id_t id_;
  page_id_t page_id_ = kNoPage;
  Atomic<uint32_t> pins_;
  Atomic<bool> is_dirty_;
  std::atomic<bool> is_changing_ = false;  // The tracker sets it.
  Latch latch_;
  /// The page itself is apart, so that these small records lie close together.
  char* const bytes_;
  DirtyPageTable* const dirty_pages_;
  ChangeTracker* const tracker_;
};

}  // namespace tuff
