#include "table/overflow_chain.h"

#include <algorithm>

#include "buffer/page_allocator.h"

namespace tuff {
namespace {

constexpr Field<page_id_t> kNextInChain{4};
constexpr size_t kChunkStart = kNextInChain.End();
constexpr size_t kChunkSize = kPageEnd - kChunkStart;

}  // namespace

OverflowChain OverflowChain::Write(PageAllocator* allocator, std::string_view bytes) {
  // Last chunk first, so that each page's successor is known when it is written.
  OverflowChain chain{kNoPage, static_cast<uint32_t>(bytes.size())};
  for (size_t chunks = (bytes.size() + kChunkSize - 1) / kChunkSize; chunks > 0; --chunks) {
    WritePageGuard page = allocator->Allocate(PageKind::kOverflow);
    kNextInChain.Set(page.MutableData(), chain.first_page);
    bytes.copy(page.MutableData() + kChunkStart, kChunkSize, (chunks - 1) * kChunkSize);
    chain.first_page = page.GetPageId();
  }
  return chain;
}

void OverflowChain::Read(BufferPool* pool, std::string* bytes) const {
  bytes->clear();
  bytes->reserve(size);
  for (page_id_t next = first_page; bytes->size() < size;) {
    const ReadPageGuard page = pool->Read(next, PageKind::kOverflow);
    bytes->append(page.Data() + kChunkStart, std::min(kChunkSize, size - bytes->size()));
    next = kNextInChain.Get(page.Data());
  }
}

void OverflowChain::Free(PageAllocator* allocator) const {
  for (page_id_t next = first_page; next != kNoPage;) {
    WritePageGuard page = allocator->GetPool()->Write(next, PageKind::kOverflow);
    next = kNextInChain.Get(page.Data());
    allocator->Free(std::move(page));
  }
}

void OverflowChain::ListPages(BufferPool* pool, FunctionRef<void(page_id_t)> visit) const {
  for (page_id_t next = first_page; next != kNoPage;) {
    visit(next);
    next = kNextInChain.Get(pool->Read(next, PageKind::kOverflow).Data());
  }
}

}  // namespace tuff
