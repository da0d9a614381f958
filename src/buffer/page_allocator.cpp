#include "buffer/page_allocator.h"

#include <algorithm>
#include <limits>

#include "common/error.h"

namespace tuff {
namespace {

constexpr Field<page_id_t> kNextFreePage{4};

char* ResetPage(WritePageGuard* page, PageKind kind) {
  char* bytes = page->MutableData();
  std::fill_n(bytes, kPageSize, '\0');
  kPageKindField.Set(bytes, kind);
  return bytes;
}

}  // namespace

PageAllocator::PageAllocator(BufferPool* pool)
    : pool_(pool), first_free_page_(pool->GetStore().GetHeader().first_free_page) {}

WritePageGuard PageAllocator::Allocate(PageKind kind) {
  const std::lock_guard lock(mutex_);
  WritePageGuard page = first_free_page_ != kNoPage ? TakeFreePage() : ExtendFile();
  ResetPage(&page, kind);
  return page;
}

void PageAllocator::Free(WritePageGuard page) {
  const std::lock_guard lock(mutex_);
  kNextFreePage.Set(ResetPage(&page, PageKind::kFree), first_free_page_);
  first_free_page_ = page.GetPageId();
  page.Release();
}

void PageAllocator::Free(page_id_t page_id) { Free(WritePageGuard(pool_->Fetch(page_id))); }

void PageAllocator::ListFreePages(FunctionRef<void(page_id_t)> visit) const {
  const std::lock_guard lock(mutex_);
  for (page_id_t next = first_free_page_; next != kNoPage;) {
    visit(next);
    next = kNextFreePage.Get(pool_->Read(next, PageKind::kFree).Data());
  }
}

page_id_t PageAllocator::GetFirstFreePage() const {
  const std::lock_guard lock(mutex_);
  return first_free_page_;
}

WritePageGuard PageAllocator::TakeFreePage() {
  WritePageGuard page = pool_->Write(first_free_page_, PageKind::kFree);
  first_free_page_ = kNextFreePage.Get(page.Data());
  return page;
}

WritePageGuard PageAllocator::ExtendFile() {
  if (pool_->PageCount() == std::numeric_limits<page_id_t>::max()) {
    throw Error(ErrorCode::kLimitExceeded, "the database has reached its limit of 32 TiB");
  }
  return WritePageGuard(pool_->Create(pool_->PageCount()));
}

}  // namespace tuff
