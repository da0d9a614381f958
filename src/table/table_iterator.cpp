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
      snapshot_(txn->FreezeSnapshot()),
      page_id_(header_page) {}

bool TableIterator::Next() {
  row_ = nullptr;
  while (next_visible_ == visible_.size()) {
    if (!EnterNextPage()) {
      return false;
    }
  }
  row_ = heap_page::RowBytes(pool_, visible_[next_visible_].bytes, &long_row_);
  ++next_visible_;
  ++txn_->GetReadCounts().rows_scanned;
  return true;
}

bool TableIterator::EnterNextPage() {
  const page_id_t next = FindNextPage();
  if (next == kNoPage) {
    page_id_ = kNoPage;
    pin_.reset();
    return false;
  }

  txn_->ThrowIfCancelled();
  ReadPageGuard guard = pool_->Read(next, PageKind::kHeap);
  const SlottedPage page(guard.Data());
  visible_.clear();
  next_visible_ = 0;
  for (size_t slot = 0; slot < page.SlotCount(); ++slot) {
    const std::string_view record = page.Record(slot);
    if (!record.empty() && snapshot_.Sees(heap_page::kVersion.Get(record.data()))) {
      visible_.push_back({record.data(), static_cast<slot_id_t>(slot)});
    }
  }
  page_id_ = next;
  pin_ = std::move(guard).Unlatch();
  return true;
}

page_id_t TableIterator::FindNextPage() const {
  // The link is read only now, because a sweep may have unlinked the page that used to follow.
  if (page_id_ == kNoPage) {
    return kNoPage;
  }
  return pin_ ? heap_page::kNextPage.Get(pool_->Read(page_id_, PageKind::kHeap).Data())
              : heap_page::kFirstPage.Get(pool_->Read(page_id_, PageKind::kHeapHeader).Data());
}

void TableIterator::FailWithoutRow() {
  throw Error(ErrorCode::kInvalidArgument,
              "the TableIterator is not on a row: use it only after its Next() returned true");
}

}  // namespace tuff
