#pragma once

#include <optional>
#include <string>
#include <vector>

#include "buffer/page_guard.h"
#include "common/prefetch.h"
#include "concurrency/read_counts.h"
#include "concurrency/snapshot.h"
#include "table/tuple_view.h"

namespace tuff {

class BufferPool;
class Transaction;

/// Walks the rows of a table in storage order. It starts before the first row.
///
///   TableIterator rows = heap->Scan(txn);
///   while (rows.Next()) { Use(rows.View(), rows.GetRID()); }
///
/// It keeps one page pinned until it reaches the end, is assigned to or is destroyed. The table may
/// be changed meanwhile: the iterator goes on showing the rows as they were when it was made.
class TableIterator {
 public:
  /// An iterator over nothing, to be assigned to later.
  TableIterator() = default;

  /// Moves to the next row. At the end it returns false, and goes on doing so.
  bool Next();

  /// The current row and its place. Both throw unless the last Next returned true.
  TupleView View() const {
    RequireRow();
    return {layout_, row_};
  }
  RID GetRID() const {
    RequireRow();
    return {page_id_, visible_[next_visible_ - 1].slot};
  }

 private:
  friend class TableHeap;

  struct VisibleRecord {
    const char* row;  // Null if it overflows.
    slot_id_t slot;
  };

  TableIterator(BufferPool* pool, const RowLayout* layout, Transaction* txn, page_id_t header_page);

  bool NextInAnyCase();
  void StepTo(const char* row);
  bool EnterNextPage();
  std::optional<ReadPageGuard> LatchNextPage() const;
  void RequireRow() const {
    if (row_ == nullptr) [[unlikely]] {
      FailWithoutRow();
    }
  }
  [[noreturn]] static void FailWithoutRow();

  BufferPool* pool_ = nullptr;
  const RowLayout* layout_ = nullptr;
  Transaction* txn_ = nullptr;
  ReadCounts* counts_ = nullptr;
  Snapshot snapshot_;

  // Visibility is settled for a whole page under its latch. After that the pin is enough, so no
  // latch is held while an executor runs.
  page_id_t page_id_ = kNoPage;  // The header page before the start; kNoPage after the end.
  std::optional<PagePin> pin_;
  const char* page_bytes_ = nullptr;
  std::vector<VisibleRecord> visible_;
  size_t next_visible_ = 0;

  // With each row, a share of the next page is fetched into the processor's cache.
  const char* next_page_bytes_ = nullptr;
  size_t prefetched_ = 0;
  size_t prefetches_per_row_ = 0;
  size_t prefetch_step_ = 0;

  const char* row_ = nullptr;
  std::string long_row_;
};

inline bool TableIterator::Next() {
  if (next_visible_ == visible_.size() || visible_[next_visible_].row == nullptr) [[unlikely]] {
    return NextInAnyCase();
  }
  StepTo(visible_[next_visible_].row);
  return true;
}

inline void TableIterator::StepTo(const char* row) {
  row_ = row;
  ++next_visible_;
  ++counts_->rows_scanned;
  const char* const share = next_page_bytes_ + prefetched_;
  for (size_t i = 0; i < prefetches_per_row_; ++i) {
    __builtin_prefetch(share + i * kCacheLine);
  }
  prefetched_ += prefetch_step_;
}

}  // namespace tuff
