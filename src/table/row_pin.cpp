#include "table/row_pin.h"

#include <algorithm>
#include <utility>

#include "concurrency/transaction.h"
#include "table/heap_page.h"

namespace tuff {

void RowPin::LookAhead(Transaction* txn, const ReadPageGuard& page, slot_id_t slot) {
  if (std::exchange(next_slot_, slot + 1) != slot) {
    return;
  }
  constexpr size_t kRowsAhead = 32;
  const SlottedPage slots(page.Data());
  snapshot_ = txn->FreezeSnapshot();
  first_ahead_ = next_slot_;
  ahead_.resize(std::min(kRowsAhead, slots.SlotCount() - first_ahead_));
  for (size_t i = first_ahead_; i < std::min(first_ahead_ + 2 * kRowsAhead, slots.SlotCount());
       ++i) {
    __builtin_prefetch(slots.Record(i).data());  // The next call's rows too.
  }
  for (size_t i = 0; i < ahead_.size(); ++i) {
    const std::string_view record = slots.Record(first_ahead_ + i);
    const bool is_ready = !record.empty() && !heap_page::kOverflows.Get(record.data()) &&
                          snapshot_.Sees(heap_page::kVersion.Get(record.data()));
    ahead_[i] = is_ready ? record.data() + heap_page::kRowStart : nullptr;
  }
}

const char* RowPin::FindAhead(const Snapshot& snapshot, RID rid) {
  const size_t i = rid.slot - first_ahead_;  // An earlier slot wraps round to a large number.
  if (i >= ahead_.size() || ahead_[i] == nullptr || !Holds(rid.page_id) || snapshot != snapshot_) {
    return nullptr;
  }
  next_slot_ = rid.slot + 1;
  return ahead_[i];
}

}  // namespace tuff
