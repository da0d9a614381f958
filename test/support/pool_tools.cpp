#include "support/pool_tools.h"

#include "common/error.h"

namespace tuff {

FrameHog::FrameHog(BufferPool* pool, size_t free_frames) : pool_(pool) {
  try {
    for (;;) {
      pages_.push_back(pool->Allocate(PageKind::kOverflow));
    }
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kPoolExhausted) {
      throw;
    }
  }
  for (; free_frames > 0 && !pages_.empty(); --free_frames) {
    pool->Free(std::move(pages_.back()));
    pages_.pop_back();
  }
}

FrameHog::~FrameHog() {
  for (WritePageGuard& page : pages_) {
    pool_->Free(std::move(page));
  }
}

size_t PagesInUse(BufferPool* pool) {
  const size_t page_count = pool->PageCount();
  std::vector<page_id_t> taken;
  while (pool->PageCount() == page_count) {
    taken.push_back(pool->Allocate(PageKind::kOverflow).GetPageId());
  }
  for (const page_id_t page_id : taken) {
    pool->Free(pool->Write(page_id, PageKind::kOverflow));
  }
  return pool->PageCount() - taken.size();
}

}  // namespace tuff
