#include "buffer/frame_array.h"

#include <algorithm>

#include "buffer/change_tracker.h"
#include "common/assert.h"

namespace tuff {

FrameArray::FrameArray(size_t capacity, LoggedPageStore* log)
    : capacity_(capacity),
      tracker_(log != nullptr ? std::make_unique<ChangeTracker>(log, &dirty_pages_) : nullptr) {}

FrameArray::~FrameArray() = default;

char* FrameArray::TakeRoomForPage() {
  TUFF_ASSERT(Size() < capacity_, "the pool has all its frames already");
  if (slabs_.empty() || slabs_.back().size() == slabs_.back().capacity()) {
    constexpr size_t kPagesInSmallestSlab = 8;
    constexpr size_t kPagesInLargestSlab = 256;  // One huge page.
    LargeVector<PageBytes> slab;
    slab.reserve(std::min(std::clamp(Size(), kPagesInSmallestSlab, kPagesInLargestSlab),
                          capacity_ - Size()));
    slabs_.push_back(std::move(slab));
  }
  return slabs_.back().emplace_back().data();
}

}  // namespace tuff
