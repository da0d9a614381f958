#pragma once

#include <string>
#include <vector>

#include "buffer/page_guard.h"
#include "concurrency/snapshot.h"

namespace tuff {

class Transaction;

/// Keeps the row of TableHeap::ViewTuple in memory, which takes one pinned page. Assigning an empty
/// one to it lets the page go. If the pool cannot spare a frame, it holds a copy of the row.
class RowPin {
 private:
  friend class TableHeap;

  bool Holds(page_id_t page_id) const {
    return page_.GetFrame() != nullptr && page_.GetPageId() == page_id;
  }

  /// Notes that the row in `slot` was read. If it follows the last one, the table may be in the
  /// order of the index. So the next rows are looked at too, while the page is latched anyway.
  void LookAhead(Transaction* txn, const ReadPageGuard& page, slot_id_t slot);
  /// The bytes of a row that LookAhead has found visible to this same snapshot, or else null.
  const char* FindAhead(const Snapshot& snapshot, RID rid);

  PagePin page_;
  std::string copy_;

  size_t next_slot_ = SIZE_MAX;  // The one after the last that was read.
  /// The rows of `page_` from `first_ahead_` on. Null if one overflows or `snapshot_` misses it.
  std::vector<const char*> ahead_;
  size_t first_ahead_ = 0;
  Snapshot snapshot_;
};

}  // namespace tuff
