// How a TableHeap gives room back.

#include <algorithm>
#include <optional>
#include <vector>

#include "buffer/buffer_pool.h"
#include "table/heap_page.h"
#include "table/table_heap.h"

namespace tuff {
namespace {

/// A page with less free space than this is not worth offering to inserts.
constexpr size_t kUsefulRoom = kPageSize / 32;

/// Sets a field, leaving the page clean if it is right already.
void SetField(WritePageGuard* page, Field<uint32_t> field, uint32_t value) {
  if (field.Get(page->Data()) != value) {
    field.Set(page->MutableData(), value);
  }
}

/// Takes the records in `slots` out of a heap page, and frees their overflow pages.
void EraseRecords(BufferPool* pool, WritePageGuard* guard, const std::vector<size_t>& slots) {
  SlottedPageWriter page(guard->MutableData());
  std::vector<OverflowChain> orphans;
  for (const size_t slot : slots) {
    if (const char* record = page.Record(slot).data(); heap_page::kOverflows.Get(record)) {
      orphans.push_back(heap_page::kChain.Get(record));
    }
  }
  if (!orphans.empty()) {
    // Freeing needs a frame. If there is none, fail now, while the records still lead to the pages.
    pool->Read(orphans.front().first_page, PageKind::kOverflow);
  }

  for (const size_t slot : slots) {
    page.Vacate(slot);
  }
  page.Compact();
  heap_page::kFirstVacantSlot.Set(guard->MutableData(), 0);
  for (const OverflowChain& chain : orphans) {
    chain.Free(pool);
  }
}

/// Sweeps one heap page. Returns the bytes of removed rows that had to stay.
uint64_t SweepHeapPage(BufferPool* pool, WritePageGuard* guard, const GarbageRule& rule) {
  const SlottedPage page(guard->Data());
  const bool may_move_records = guard->IsOnlyPin();
  std::vector<size_t> garbage_slots;
  uint64_t kept_bytes = 0;

  for (size_t slot = 0; slot < page.SlotCount(); ++slot) {
    const std::string_view record = page.Record(slot);
    if (record.empty()) {
      continue;
    }
    const Version before = heap_page::kVersion.Get(record.data());
    const Version after = rule.Simplify(before);
    if (after == Version{} && may_move_records) {
      garbage_slots.push_back(slot);
      continue;
    }
    if (after != before) {
      heap_page::kVersion.Set(SlottedPageWriter(guard->MutableData()).MutableRecord(slot), after);
    }
    if (after.created == kNever || after.removed != kNever) {
      kept_bytes += heap_page::Footprint(record);
    }
  }

  if (!garbage_slots.empty()) {
    EraseRecords(pool, guard, garbage_slots);
  }
  return kept_bytes;
}

}  // namespace

uint64_t TableHeap::Sweep(const GarbageRule& rule) {
  WritePageGuard header = WriteHeader();
  std::optional<WritePageGuard> previous;
  page_id_t first_with_room = kNoPage;
  size_t most_room = 0;
  uint64_t kept_bytes = 0;

  // The list of pages with room is built anew. Until then it is empty, and so cannot be wrong.
  SetField(&header, heap_page::kFirstWithRoom, kNoPage);
  for (page_id_t next = heap_page::kFirstPage.Get(header.Data()); next != kNoPage;) {
    WritePageGuard page = Pool().Write(next, PageKind::kHeap);
    next = heap_page::kNextPage.Get(page.Data());
    kept_bytes += SweepHeapPage(&Pool(), &page, rule);

    if (SlottedPage(page.Data()).SlotCount() == 0 && page.IsOnlyPin()) {
      SetField(previous ? &*previous : &header,
               previous ? heap_page::kNextPage : heap_page::kFirstPage, next);
      if (next == kNoPage) {
        SetField(&header, heap_page::kLastPage, previous ? previous->GetPageId() : kNoPage);
      }
      AdjustPageCount(&header, -1);
      Pool().Free(std::move(page));
      continue;
    }
    if (const size_t room = SlottedPage(page.Data()).FreeSpace(); room >= kUsefulRoom) {
      most_room = std::max(most_room, room);
      SetField(&page, heap_page::kNextWithRoom, std::exchange(first_with_room, page.GetPageId()));
    }
    previous = std::move(page);
  }
  SetField(&header, heap_page::kFirstWithRoom, first_with_room);
  SetField(&header, heap_page::kMostRoom, static_cast<uint32_t>(most_room));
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
