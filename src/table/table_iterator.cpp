#include "table/table_iterator.h"

#include "buffer/buffer_pool.h"
#include "common/error.h"
#include "concurrency/transaction.h"
#include "table/heap_page.h"

namespace tuff {

TableIterator::TableIterator(BufferPool* pool, const RowLayout* layout, Transaction* txn,
                             page_id_t header_page)
    : pool_(pool),
      layout_(layout),
      txn_(txn),
      counts_(&txn->GetReadCounts()),
      snapshot_(txn->FreezeSnapshot()),
      page_id_(header_page) {}

bool TableIterator::NextInAnyCase() {
  row_ = nullptr;
  while (next_visible_ == visible_.size()) {
    if (!EnterNextPage()) {
      return false;
    }
  }
  const char* record = SlottedPage(page_bytes_).Record(visible_[next_visible_].slot).data();
  StepTo(heap_page::RowBytes(pool_, record, &long_row_));
  return true;
}

bool TableIterator::EnterNextPage() {
  std::optional<ReadPageGuard> guard = LatchNextPage();
  if (!guard) {
    page_id_ = kNoPage;
    pin_.reset();
    return false;
  }

  const SlottedPage page(guard->Data());
  const size_t slot_count = page.SlotCount();
  visible_.resize(slot_count);
  VisibleRecord* end = visible_.data();
  for (size_t slot = 0; slot < slot_count; ++slot) {
    const std::string_view record = page.Record(slot);
    if (!record.empty() && snapshot_.Sees(heap_page::kVersion.Get(record.data()))) {
      const bool overflows = heap_page::kOverflows.Get(record.data());
      *end++ = {overflows ? nullptr : record.data() + heap_page::kRowStart,
                static_cast<slot_id_t>(slot)};
    }
  }
  visible_.resize(end - visible_.data());
  next_visible_ = 0;

  next_page_bytes_ = pool_->Locate(heap_page::kNextPage.Get(guard->Data()));
  prefetched_ = 0;
  prefetch_step_ =
      next_page_bytes_ == nullptr || visible_.empty() ? 0 : kPageSize / visible_.size();
  prefetches_per_row_ = (prefetch_step_ + kCacheLine - 1) / kCacheLine;
  page_bytes_ = guard->Data();
  page_id_ = guard->GetPageId();
  pin_ = std::move(*guard).Unlatch();
  return true;
}

std::optional<ReadPageGuard> TableIterator::LatchNextPage() const {
  if (page_id_ == kNoPage) {
    return std::nullopt;
  }
  // A sweep may unlink the page that follows, so the link is read only now, and stays latched until
  // that page is.
  const ReadPageGuard current =
      pin_ ? ReadPageGuard(pin_->Copy()) : pool_->Read(page_id_, PageKind::kHeapHeader);
  const page_id_t next = (pin_ ? heap_page::kNextPage : heap_page::kFirstPage).Get(current.Data());
  if (next == kNoPage) {
    return std::nullopt;
  }
  txn_->ThrowIfCancelled();
  return pool_->Read(next, PageKind::kHeap);
}

void TableIterator::FailWithoutRow() {
  throw Error(ErrorCode::kInvalidArgument,
              "the TableIterator is not on a row: use it only after its Next() returned true");
}

}  // namespace tuff
