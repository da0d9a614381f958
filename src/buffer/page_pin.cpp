#include "buffer/page_pin.h"

#include "buffer/change_tracker.h"
#include "common/prefetch.h"

namespace tuff {
namespace {

thread_local int64_t pins_held = 0;

}  // namespace

PagePin::PagePin(Frame* frame) : frame_(frame) {
  // The page's header and first slots can load while its latch is being taken.
  Prefetch(frame_->Data(), 7 * kCacheLine);
  frame_->pins_.FetchAdd(1);
  ++pins_held;
}

int64_t PagePin::HeldByThisThread() { return pins_held; }

void PagePin::Unpin() {
  if (frame_->IsChanging()) [[unlikely]] {
    frame_->tracker_->FinishUnlatchedChange(frame_);
  }
  --pins_held;
  std::exchange(frame_, nullptr)->pins_.FetchSub(1);
}

}  // namespace tuff
