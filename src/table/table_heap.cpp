#include "table/table_heap.h"

#include "buffer/page_allocator.h"
#include "common/error.h"
#include "concurrency/garbage_collector.h"
#include "concurrency/transaction.h"
#include "concurrency/write_scope.h"
#include "table/heap_page.h"

namespace tuff {
namespace {

[[noreturn]] void FailNoRow(RID rid, std::string_view reason) {
  throw Error(ErrorCode::kNotFound, "there is no row at RID {}: {}", rid.ToString(), reason);
}

page_id_t PageOfRow(RID rid) {
  if (!rid.IsValid()) {
    FailNoRow(rid, "the RID was never set");
  }
  return rid.page_id;
}

std::string_view RecordOfRow(const char* heap_page, RID rid) {
  const SlottedPage page(heap_page);
  if (rid.slot >= page.SlotCount() || page.Record(rid.slot).empty()) {
    FailNoRow(rid, "the slot is empty");
  }
  return page.Record(rid.slot);
}

/// Whether the calling thread may keep all its pins. A plan can have more index joins than a small
/// pool has frames, so they stop keeping theirs at an eighth of the pool.
bool CanKeepPins(const BufferPool& pool) {
  return 8 * BufferPool::PinsHeldByThisThread() <= static_cast<int64_t>(pool.Capacity());
}

/// Makes room for a record in the first vacant slot, or else a new one, and returns the slot.
slot_id_t TakeSlot(char* heap_page, size_t record_size) {
  SlottedPageWriter page(heap_page);
  slot_id_t slot = heap_page::kFirstVacantSlot.Get(heap_page);
  while (slot < page.SlotCount() && !page.Record(slot).empty()) {
    ++slot;
  }
  if (slot < page.SlotCount()) {
    page.FillVacant(slot, record_size);
  } else {
    page.InsertAt(slot, record_size);
  }
  heap_page::kFirstVacantSlot.Set(heap_page, slot + 1);
  return slot;
}

}  // namespace

page_id_t TableHeap::Create(PageAllocator* allocator) {
  return allocator->Allocate(PageKind::kHeapHeader).GetPageId();
}

TableHeap::TableHeap(TransactionManager* manager, page_id_t header_page_id, Schema schema)
    : VersionedStore(manager, header_page_id, PageKind::kHeapHeader), layout_(std::move(schema)) {}

RID TableHeap::InsertTuple(Transaction* txn, const Tuple& row) {
  const std::string bytes = EncodeChecked(row);
  WriteScope write(txn, this);
  return InsertRow(&write, bytes);
}

RID TableHeap::UpdateTuple(Transaction* txn, RID rid, const Tuple& row) {
  const std::string bytes = EncodeChecked(row);
  WriteScope write(txn, this);
  const PagePin old_page = ClaimRow(&write, rid);
  const RID new_rid = InsertRow(&write, bytes);
  RemoveRecord(&write, rid);
  return new_rid;
}

void TableHeap::MarkDelete(Transaction* txn, RID rid) {
  WriteScope write(txn, this);
  const PagePin page = ClaimRow(&write, rid);
  RemoveRecord(&write, rid);
}

void TableHeap::GetTuple(Transaction* txn, RID rid, Tuple* row) const {
  const ReadPageGuard page = Pool().Read(PageOfRow(rid), PageKind::kHeap);
  std::string long_row;
  const char* record = FetchRecord(txn, page.Data(), rid).data();
  TupleView(&layout_, heap_page::RowBytes(&Pool(), record, &long_row)).CopyTo(row);
}

TupleView TableHeap::ViewTuple(Transaction* txn, RID rid, RowPin* pin) const {
  if (const char* bytes = pin->FindAhead(txn->GetSnapshot(), rid)) {
    ++txn->GetReadCounts().rows_fetched;
    return {&layout_, bytes};
  }
  const bool has_page = pin->Holds(rid.page_id);
  pin->ahead_.clear();
  if (!has_page) {
    pin->page_.Release();
  }
  ReadPageGuard page = has_page ? ReadPageGuard(std::move(pin->page_))
                                : Pool().Read(PageOfRow(rid), PageKind::kHeap);
  const std::string_view record = FetchRecord(txn, page.Data(), rid);
  const char* bytes = heap_page::RowBytes(&Pool(), record.data(), &pin->copy_);
  if (has_page || CanKeepPins(Pool())) {
    pin->LookAhead(txn, page, rid.slot);
    pin->page_ = std::move(page).Unlatch();
  } else if (!heap_page::kOverflows.Get(record.data())) {
    bytes = pin->copy_.assign(record.substr(heap_page::kRowStart)).data();
  }
  return {&layout_, bytes};
}

TableIterator TableHeap::Scan(Transaction* txn) const {
  return {&Pool(), &layout_, txn, GetHeaderPageId()};
}

std::string_view TableHeap::FetchRecord(Transaction* txn, const char* page, RID rid) const {
  prefetcher_.Guess(page, rid.slot);
  const std::string_view record = RecordOfRow(page, rid);
  prefetcher_.Learn(page, rid.slot, record);
  if (!txn->GetSnapshot().Sees(heap_page::kVersion.Get(record.data()))) {
    FailNoRow(rid, "it was removed before this statement began, or written since");
  }
  ++txn->GetReadCounts().rows_fetched;
  return record;
}

std::string TableHeap::EncodeChecked(const Tuple& row) const {
  std::string bytes;
  layout_.Encode(row, &bytes);
  if (row_check_) {
    row_check_(TupleView(&layout_, bytes.data()).ToTuple());
  }
  return bytes;
}

PagePin TableHeap::ClaimRow(WriteScope* write, RID rid) {
  std::optional<PagePin> pin;
  const bool is_current = write->Settle("this row", [&] {
    ReadPageGuard page = Pool().Read(PageOfRow(rid), PageKind::kHeap);
    const Standing standing =
        write->Examine(heap_page::kVersion.Get(RecordOfRow(page.Data(), rid).data()));
    if (standing == Standing::kCurrent) {
      pin = std::move(page).Unlatch();
    }
    return standing;
  });
  if (!is_current) {
    FailNoRow(rid, "it has already been deleted or updated");
  }
  return std::move(*pin);
}

void TableHeap::RemoveRecord(WriteScope* write, RID rid) {
  WritePageGuard page = Pool().Write(rid.page_id, PageKind::kHeap);
  const std::string_view record = RecordOfRow(page.Data(), rid);
  const Version removed =
      write->StampRemoval(heap_page::kVersion.Get(record.data()), heap_page::Footprint(record));
  heap_page::kVersion.Set(SlottedPageWriter(page.MutableData()).MutableRecord(rid.slot), removed);
}

RID TableHeap::InsertRow(WriteScope* write, std::string_view bytes) {
  if (bytes.size() <= heap_page::kMaxInlineRow) {
    return InsertRecord(write, bytes, false, bytes.size());
  }
  std::optional<OverflowChain> chain;
  try {
    chain = OverflowChain::Write(&Allocator(), bytes);
    std::string reference(sizeof(OverflowChain), '\0');
    Store(reference.data(), *chain);
    return InsertRecord(write, reference, true, bytes.size());
  } catch (const Error&) {
    if (!chain || !TryHousekeeping([&] { chain->Free(&Allocator()); })) {
      NoteLostPages();
    }
    throw;
  }
}

RID TableHeap::InsertRecord(WriteScope* write, std::string_view body, bool overflows,
                            size_t row_size) {
  const size_t record_size = heap_page::kRowStart + body.size();
  WritePageGuard header = WriteHeader();
  const Version version{write->StampCreation(heap_page::kRowStart + row_size)};
  WritePageGuard page = FindRoom(&header, record_size);

  const slot_id_t slot = TakeSlot(page.MutableData(), record_size);
  char* record = SlottedPageWriter(page.MutableData()).MutableRecord(slot);
  heap_page::kVersion.Set(record, version);
  heap_page::kOverflows.Set(record, overflows);
  heap_page::kLayoutVersion.Set(record, 0);
  body.copy(record + heap_page::kRowStart, body.size());
  return {page.GetPageId(), slot};
}

WritePageGuard TableHeap::FindRoom(WritePageGuard* header, size_t record_size) {
  // A page that turns a row away leaves the list until the next sweep, so a search is O(1) overall.
  // But a row that is too long for all of them must not empty the list.
  const size_t needed = record_size + SlottedPage::kSlotSize;
  while (const page_id_t candidate = heap_page::kFirstWithRoom.Get(header->Data())) {
    WritePageGuard page = Pool().Write(candidate, PageKind::kHeap);
    if (SlottedPage(page.Data()).FreeSpace() >= needed) {
      return page;
    }
    if (needed > heap_page::kMostRoom.Get(header->Data())) {
      break;
    }
    heap_page::kFirstWithRoom.Set(header->MutableData(), heap_page::kNextWithRoom.Get(page.Data()));
  }

  std::optional<WritePageGuard> last;
  if (const page_id_t last_id = heap_page::kLastPage.Get(header->Data())) {
    last = Pool().Write(last_id, PageKind::kHeap);
  }
  WritePageGuard page = Allocator().Allocate(PageKind::kHeap);
  SlottedPageWriter(page.MutableData()).Clear();
  if (last) {
    heap_page::kNextPage.Set(last->MutableData(), page.GetPageId());
  } else {
    heap_page::kFirstPage.Set(header->MutableData(), page.GetPageId());
  }
  heap_page::kLastPage.Set(header->MutableData(), page.GetPageId());
  heap_page::kNextWithRoom.Set(page.MutableData(), heap_page::kFirstWithRoom.Get(header->Data()));
  heap_page::kFirstWithRoom.Set(header->MutableData(), page.GetPageId());
  AdjustPageCount(header, 1);
  return page;
}

}  // namespace tuff
