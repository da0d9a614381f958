#include "buffer/page_allocator.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "common/error.h"
#include "recovery/logged_page_store.h"

namespace tuff {
namespace {

constexpr Field<page_id_t> kNextFreePage{4};

char* ResetPage(WritePageGuard* page, PageKind kind) {
  char* bytes = page->MutableData();
  std::fill_n(bytes, kPageEnd, '\0');
  kPageKindField.Set(bytes, kind);
  return bytes;
}

}  // namespace

PageAllocator::PageAllocator(BufferPool* pool)
    : pool_(pool),
      log_(pool->GetStore().GetLog()),
      first_free_page_(pool->GetStore().GetHeader().first_free_page) {}

WritePageGuard PageAllocator::Allocate(PageKind kind) {
  const std::lock_guard lock(mutex_);
  WritePageGuard page = first_free_page_ != kNoPage ? TakeFreePage() : ExtendFile();
  ResetPage(&page, kind);
  NoteAllocation();  // Before the page's own change is finished, so no crash finds it free and in
                     // use.
  return page;
}

void PageAllocator::Free(WritePageGuard page) {
  const std::lock_guard lock(mutex_);
  kNextFreePage.Set(ResetPage(&page, PageKind::kFree), first_free_page_);
  first_free_page_ = page.GetPageId();
  page.Release();
  NoteAllocation();  // After the page's own change, for the same reason.
}

void PageAllocator::Free(page_id_t page_id) {
  if (log_ != nullptr) {
    log_->PrepareToChange();
  }
  Free(WritePageGuard(pool_->Fetch(page_id)));
}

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

void PageAllocator::ShrinkFile() {
  const std::lock_guard lock(mutex_);
  std::vector<page_id_t> free_pages;
  std::vector<bool> is_free(pool_->PageCount());
  for (page_id_t next = first_free_page_; next != kNoPage;) {
    const ReadPageGuard page = pool_->Read(next, PageKind::kFree);
    if (is_free[next]) {
      throw Error(ErrorCode::kCorruption, "page {} is twice in the list of free pages", next);
    }
    is_free[next] = true;
    free_pages.push_back(std::exchange(next, kNextFreePage.Get(page.Data())));
  }
  page_id_t page_count = pool_->PageCount();
  while (is_free[page_count - 1]) {
    --page_count;
  }

  log_->PrepareToChange();
  UnlinkFrom(page_count, free_pages);
  highest_page_count_ = std::max(highest_page_count_, pool_->PageCount());
  pool_->SetPageCount(page_count);
  NoteAllocation();
  log_->ShrinkFile();
}

void PageAllocator::UnlinkFrom(page_id_t first_cut, const std::vector<page_id_t>& free_pages) {
  // Each step only skips pages, so the list is good after any of them.
  page_id_t next_kept = kNoPage;
  page_id_t next = kNoPage;
  for (auto page_id = free_pages.rbegin(); page_id != free_pages.rend(); next = *page_id++) {
    if (*page_id >= first_cut) {
      continue;
    }
    if (next != next_kept) {
      kNextFreePage.Set(pool_->Write(*page_id, PageKind::kFree).MutableData(), next_kept);
    }
    next_kept = *page_id;
  }
  first_free_page_ = next_kept;
}

void PageAllocator::NoteAllocation() {
  if (log_ != nullptr) {
    log_->NoteAllocation(pool_->PageCount(), first_free_page_);
  }
}

WritePageGuard PageAllocator::TakeFreePage() {
  WritePageGuard page = pool_->Write(first_free_page_, PageKind::kFree);
  first_free_page_ = kNextFreePage.Get(page.Data());
  return page;
}

WritePageGuard PageAllocator::ExtendFile() {
  const page_id_t page_id = pool_->PageCount();
  if (page_id == std::numeric_limits<page_id_t>::max()) {
    throw Error(ErrorCode::kLimitExceeded, "the database has reached its limit of 32 TiB");
  }
  if (log_ != nullptr) {
    log_->PrepareToChange();
    try {
      log_->ReservePages(page_id + 1);
    } catch (const Error&) {
      has_run_out_.Store(true);
      throw;
    }
  }
  if (page_id >= highest_page_count_) {
    return WritePageGuard(pool_->Create(page_id));
  }
  pool_->SetPageCount(page_id + 1);
  try {
    return WritePageGuard(pool_->Fetch(page_id));
  } catch (const Error&) {
    pool_->SetPageCount(page_id);
    throw;
  }
}

}  // namespace tuff
