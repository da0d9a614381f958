// How a TableHeap gives room back.

#include <optional>
#include <vector>

#include "buffer/buffer_pool.h"
#include "table/heap_page.h"
#include "table/table_heap.h"

namespace tuff {
namespace {

/// A page with less free space than this is not worth offering to inserts.
constexpr size_t kUsefulRoom = kPageSize / 32;

/// Sets a link, leaving the page clean if it is right already.
void Relink(WritePageGuard* page, Field<page_id_t> link, page_id_t target) {
  if (link.Get(page->Data()) != target) {
    link.Set(page->MutableData(), target);
  }
}

/// Sweeps one heap page. Returns the bytes of removed rows that had to stay.
uint64_t SweepHeapPage(BufferPool* pool, WritePageGuard* guard, const GarbageRule& rule) {
  const SlottedPage page(guard->Data());
  const bool may_move_records = guard->IsOnlyPin();
  std::vector<OverflowChain> orphans;
  bool vacated = false;
  uint64_t kept_bytes = 0;

  for (size_t slot = 0; slot < page.SlotCount(); ++slot) {
    const std::string_view record = page.Record(slot);
    if (record.empty()) {
      continue;
    }
    const Version before = heap_page::kVersion.Get(record.data());
    const Version after = rule.Simplify(before);
    if (after == Version{} && may_move_records) {
      if (heap_page::kOverflows.Get(record.data())) {
        orphans.push_back(heap_page::kChain.Get(record.data()));
      }
      SlottedPageWriter(guard->MutableData()).Vacate(slot);
      vacated = true;
      continue;
    }
    if (after != before) {
      heap_page::kVersion.Set(SlottedPageWriter(guard->MutableData()).MutableRecord(slot), after);
    }
    if (after.created == kNever || after.removed != kNever) {
      kept_bytes += heap_page::Footprint(record);
    }
  }

  if (vacated) {
    SlottedPageWriter(guard->MutableData()).Compact();
    heap_page::kFirstVacantSlot.Set(guard->MutableData(), 0);
  }
  for (const OverflowChain& chain : orphans) {
    chain.Free(pool);
  }
  return kept_bytes;
}

}  // namespace

uint64_t TableHeap::Sweep(const GarbageRule& rule) {
  WritePageGuard header = WriteHeader();
  std::optional<WritePageGuard> previous;
  page_id_t first_with_room = kNoPage;
  uint64_t kept_bytes = 0;

  // The list of pages with room is built anew. Until then it is empty, and so cannot be wrong.
  Relink(&header, heap_page::kFirstWithRoom, kNoPage);
  for (page_id_t next = heap_page::kFirstPage.Get(header.Data()); next != kNoPage;) {
    WritePageGuard page = Pool().Write(next, PageKind::kHeap);
    next = heap_page::kNextPage.Get(page.Data());
    kept_bytes += SweepHeapPage(&Pool(), &page, rule);

    if (SlottedPage(page.Data()).SlotCount() == 0 && page.IsOnlyPin()) {
      Relink(previous ? &*previous : &header,
             previous ? heap_page::kNextPage : heap_page::kFirstPage, next);
      if (next == kNoPage) {
        Relink(&header, heap_page::kLastPage, previous ? previous->GetPageId() : kNoPage);
      }
      AdjustPageCount(&header, -1);
      Pool().Free(std::move(page));
      continue;
    }
    if (SlottedPage(page.Data()).FreeSpace() >= kUsefulRoom) {
      Relink(&page, heap_page::kNextWithRoom, std::exchange(first_with_room, page.GetPageId()));
    }
    previous = std::move(page);
  }
  Relink(&header, heap_page::kFirstWithRoom, first_with_room);
  return kept_bytes;
}

void TableHeap::FreeAllPages() {
  WritePageGuard header = WriteHeader();
  for (page_id_t next = heap_page::kFirstPage.Get(header.Data()); next != kNoPage;) {
    WritePageGuard guard = Pool().Write(next, PageKind::kHeap);
    next = heap_page::kNextPage.Get(guard.Data());
    const SlottedPage page(guard.Data());
    for (size_t slot = 0; slot < page.SlotCount(); ++slot) {
      const std::string_view record = page.Record(slot);
      if (!record.empty() && heap_page::kOverflows.Get(record.data())) {
        heap_page::kChain.Get(record.data()).Free(&Pool());
      }
    }
    Pool().Free(std::move(guard));
  }
  Pool().Free(std::move(header));
}

}  // namespace tuff
