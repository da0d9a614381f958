#pragma once

#include <cstdint>
#include <utility>

#include "buffer/frame.h"

namespace tuff {

/// Keeps a page in its frame, since the pool evicts no page that has a pin. The pin lasts as long
/// as this object, so it cannot be forgotten. Moving the object moves the pin, and leaves the
/// source empty.
///
/// A pin gives no right to the page's bytes: that takes a guard. But bytes that were read under a
/// guard stay where they are, because whoever would move them first checks IsOnlyPin.
class PagePin {
 public:
  /// An empty one.
  PagePin() = default;
  /// Adds a pin to the frame. Only the pool may give a frame its first pin.
  explicit PagePin(Frame* frame);

  PagePin(PagePin&& other) noexcept : frame_(std::exchange(other.frame_, nullptr)) {}
  PagePin& operator=(PagePin&& other) noexcept {
    if (this != &other) {
      Release();
      frame_ = std::exchange(other.frame_, nullptr);
    }
    return *this;
  }
  ~PagePin() { Release(); }

  /// Null if this is empty.
  Frame* GetFrame() const { return frame_; }
  page_id_t GetPageId() const { return frame_->GetPageId(); }

  /// One more pin on the same page.
  PagePin Copy() const { return PagePin(frame_); }

  /// Gives up the pin now, if there is one.
  void Release() {
    if (frame_ != nullptr) {
      Unpin();
    }
  }

  /// How many more pins the calling thread has taken than it has released, over all pools.
  static int64_t HeldByThisThread();

 private:
  void Unpin();

  Frame* frame_ = nullptr;
};

}  // namespace tuff
