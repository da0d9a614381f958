#include "buffer/buffer_pool.h"

#include "common/assert.h"
#include "common/error.h"
#include "recovery/logged_page_store.h"

namespace tuff {
namespace {

thread_local uint64_t pages_fetched = 0;

void CheckKind(const char* page, page_id_t page_id, PageKind expected) {
  if (const PageKind found = kPageKindField.Get(page); found != expected) {
    throw Error(ErrorCode::kCorruption, "page {} is of kind {} where kind {} was expected", page_id,
                static_cast<int>(found), static_cast<int>(expected));
  }
}

}  // namespace

BufferPool::BufferPool(PageStore* store, size_t capacity)
    : store_(store),
      log_(store->GetLog()),
      frames_(capacity, log_),
      page_count_(store->GetHeader().page_count) {}

PagePin BufferPool::Fetch(page_id_t page_id) {
  ++pages_fetched;
  if (page_id == kNoPage || page_id >= PageCount()) {
    throw Error(ErrorCode::kCorruption, "there is no page {}: the file has pages 1 to {}", page_id,
                PageCount() - 1);
  }
  return PinPage(page_id);
}

ReadPageGuard BufferPool::Read(page_id_t page_id, PageKind kind) {
  ReadPageGuard page(Fetch(page_id));
  CheckKind(page.Data(), page_id, kind);
  return page;
}

WritePageGuard BufferPool::Write(page_id_t page_id, PageKind kind) {
  if (log_ != nullptr) {
    log_->PrepareToChange();
  }
  WritePageGuard page(Fetch(page_id));
  CheckKind(page.Data(), page_id, kind);
  return page;
}

PagePin BufferPool::Create(page_id_t page_id) {
  TUFF_ASSERT(page_id != kNoPage, "page 0 is the file's header");
  PagePin pin = PinNewPage(page_id);
  page_id_t count = page_count_;
  while (count <= page_id && !page_count_.compare_exchange_weak(count, page_id + 1)) {
  }
  return pin;
}

void BufferPool::FlushAll() {
  for (const page_id_t page_id : frames_.GetDirtyPages().List()) {
    FlushPage(page_id);
  }
}

uint64_t BufferPool::PagesFetchedByThisThread() { return pages_fetched; }

}  // namespace tuff
