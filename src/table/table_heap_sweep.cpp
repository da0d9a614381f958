// How a TableHeap gives room back. A sweep latches pages in the order in which scans do.

#include <algorithm>
#include <optional>
#include <vector>

#include "buffer/page_allocator.h"
#include "common/error.h"
#include "concurrency/garbage_collector.h"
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

/// Takes the records in `slots` out of a heap page, and notes their overflow pages in `*orphans`.
void EraseRecords(WritePageGuard* guard, const std::vector<size_t>& slots,
                  std::vector<OverflowChain>* orphans) {
  SlottedPageWriter page(guard->MutableData());
  for (const size_t slot : slots) {
    if (const char* record = page.Record(slot).data(); heap_page::kOverflows.Get(record)) {
      orphans->push_back(heap_page::kChain.Get(record));
    }
    page.Vacate(slot);
  }
  page.Compact();
  heap_page::kFirstVacantSlot.Set(guard->MutableData(), 0);
}

/// Sweeps one heap page. Returns the bytes of removed rows that had to stay.
uint64_t SweepHeapPage(WritePageGuard* guard, const GarbageRule& rule,
                       std::vector<OverflowChain>* orphans) {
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
    EraseRecords(guard, garbage_slots, orphans);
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
    std::vector<OverflowChain> orphans;
    kept_bytes += SweepHeapPage(&page, rule, &orphans);
    for (const OverflowChain& chain : orphans) {
      if (!TryHousekeeping([&] { chain.Free(&Allocator()); })) {
        NoteLostPages();
      }
    }

    if (SlottedPage(page.Data()).SlotCount() == 0 && page.IsOnlyPin()) {
      SetField(previous ? &*previous : &header,
               previous ? heap_page::kNextPage : heap_page::kFirstPage, next);
      if (next == kNoPage) {
        SetField(&header, heap_page::kLastPage, previous ? previous->GetPageId() : kNoPage);
      }
      AdjustPageCount(&header, -1);
      Allocator().Free(std::move(page));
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

void TableHeap::ListPages(FunctionRef<void(page_id_t)> visit) const {
  visit(GetHeaderPageId());
  size_t count = 0;
  page_id_t last = kNoPage;
  for (page_id_t next = heap_page::kFirstPage.Get(ReadHeader().Data()); next != kNoPage; ++count) {
    visit(last = next);
    const ReadPageGuard guard = Pool().Read(next, PageKind::kHeap);
    next = heap_page::kNextPage.Get(guard.Data());
    const SlottedPage page(guard.Data());
    for (size_t slot = 0; slot < page.SlotCount(); ++slot) {
      const std::string_view record = page.Record(slot);
      if (!record.empty() && heap_page::kOverflows.Get(record.data())) {
        heap_page::kChain.Get(record.data()).ListPages(&Pool(), visit);
      }
    }
  }
  if (count != PageCount() || last != heap_page::kLastPage.Get(ReadHeader().Data())) {
    throw Error(ErrorCode::kCorruption, "the heap at page {} has other pages than its header says",
                GetHeaderPageId());
  }
}

}  // namespace tuff
