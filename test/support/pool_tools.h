#pragma once

#include <vector>

#include "buffer/page_allocator.h"

namespace tuff {

/// Pins pages of its own until only `free_frames` of the pool's frames are left for other work.
class FrameHog {
 public:
  FrameHog(PageAllocator* allocator, size_t free_frames);
  FrameHog(const FrameHog&) = delete;
  FrameHog& operator=(const FrameHog&) = delete;
  ~FrameHog();

 private:
  PageAllocator* allocator_;
  std::vector<PagePin> pages_;  // Not guards, since a commit waits for the latch of a dirty page.
};

/// The pages of the file that are not on its free list. It may add a free page.
size_t PagesInUse(PageAllocator* allocator);

}  // namespace tuff
