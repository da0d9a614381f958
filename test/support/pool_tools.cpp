#include "support/pool_tools.h"

#include "common/error.h"

namespace tuff {

FrameHog::FrameHog(PageAllocator* allocator, size_t free_frames) : allocator_(allocator) {
  try {
    for (;;) {
      const WritePageGuard page = allocator->Allocate(PageKind::kOverflow);
      pages_.push_back(allocator->GetPool()->Fetch(page.GetPageId()));
    }
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kPoolExhausted) {
      throw;
    }
  }
  for (; free_frames > 0 && !pages_.empty(); --free_frames) {
    allocator->Free(WritePageGuard(std::move(pages_.back())));
    pages_.pop_back();
  }
}

FrameHog::~FrameHog() {
  for (PagePin& page : pages_) {
    allocator_->Free(WritePageGuard(std::move(page)));
  }
}

size_t PagesInUse(PageAllocator* allocator) {
  BufferPool* pool = allocator->GetPool();
  const size_t page_count = pool->PageCount();
  std::vector<page_id_t> taken;
  while (pool->PageCount() == page_count) {
    taken.push_back(allocator->Allocate(PageKind::kOverflow).GetPageId());
  }
  for (const page_id_t page_id : taken) {
    allocator->Free(pool->Write(page_id, PageKind::kOverflow));
  }
  return pool->PageCount() - taken.size();
}

}  // namespace tuff
