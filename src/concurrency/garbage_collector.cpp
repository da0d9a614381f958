#include "concurrency/garbage_collector.h"

#include "buffer/page_allocator.h"
#include "common/error.h"
#include "common/logger.h"
#include "concurrency/page_owners.h"
#include "concurrency/transaction_manager.h"
#include "concurrency/versioned_store.h"

namespace tuff {
namespace {

/// Each checkpoint logs the undone set, and each reader searches it.
constexpr size_t kManyUndoneRanges = 254;

}  // namespace

bool TryHousekeeping(FunctionRef<void()> work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    LOG_DEBUG("housekeeping put off: {}", error.what());
    return false;
  }
}

void GarbageCollector::Retire(VersionedStore* store, bool was_visible,
                              std::function<void()> destroy) {
  retired_.push_back({store, was_visible ? manager_->commits_ : 0, std::move(destroy)});
}

std::vector<page_id_t> GarbageCollector::FindLostPages() const {
  PageOwners owners(manager_->pool_->PageCount());
  const auto claim = [&](page_id_t page_id) { owners.Claim(page_id); };
  manager_->allocator_->ListFreePages(claim);
  for (const VersionedStore* store : stores_) {
    store->ListPages(claim);
  }
  return owners.ListUnclaimed();
}

void GarbageCollector::CollectWhereWorthwhile() {
  FreeRetiredStores();
  const stamp_t settled_below = manager_->GetGarbageRule().settled_below;
  const bool needs_room = manager_->allocator_->HasRunOutOfRoom();
  for (VersionedStore* store : stores_) {
    const uint64_t bytes = store->CollectableBytes(settled_below);
    if (store->IsWorthSweeping(bytes) || (needs_room && bytes >= kPageSize)) {
      TrySweep(store);
    }
  }
  if (needs_room) {
    TryHousekeeping([&] { ReclaimLostPages(); });
  }
  ShrinkUndoneSet();
}

void GarbageCollector::TrySweep(VersionedStore* store) {
  TryHousekeeping([&] { Sweep(store); });
}

void GarbageCollector::FreeRetiredStores() {
  const uint64_t seen_by_all = manager_->LastCommitSeenByAll();
  for (RetiredStore& retired : std::exchange(retired_, {})) {
    if (retired.dropped_by > seen_by_all) {
      retired_.push_back(std::move(retired));
      continue;
    }
    if (!TryHousekeeping([&] { retired.store->FreeAllPages(); })) {
      NoteLostPages();
    }
    retired.destroy();
  }
}

void GarbageCollector::ShrinkUndoneSet() {
  if (manager_->undone_->Ranges().size() > kManyUndoneRanges) {
    TryHousekeeping([&] { SweepOutUndoneStamps(); });
  }
}

void GarbageCollector::CollectEverything() {
  FreeRetiredStores();
  for (VersionedStore* store : stores_) {
    Sweep(store);
  }
  manager_->ForgetUndoneStamps();
  ReclaimLostPages();
}

void GarbageCollector::ReclaimLostPages() {
  if (has_lost_pages_) {
    for (const page_id_t page_id : FindLostPages()) {
      manager_->allocator_->Free(page_id);
    }
    has_lost_pages_ = false;
  }
}

void GarbageCollector::SaveGarbageEstimates() {
  for (VersionedStore* store : stores_) {
    store->SaveGarbageEstimate();
  }
}

void GarbageCollector::Sweep(VersionedStore* store) {
  store->garbage_bytes_ = store->kept_bytes_ = store->Sweep(manager_->GetGarbageRule());
  store->kept_until_ = manager_->next_stamp_;
  store->may_hold_undone_stamps_ = false;
}

void GarbageCollector::SweepOutUndoneStamps() {
  for (VersionedStore* store : stores_) {
    if (store->may_hold_undone_stamps_) {
      Sweep(store);
    }
  }
  manager_->ForgetUndoneStamps();
}

}  // namespace tuff
