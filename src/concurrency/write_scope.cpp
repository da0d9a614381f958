#include "concurrency/write_scope.h"

#include "concurrency/conflict.h"
#include "concurrency/transaction_manager.h"
#include "concurrency/versioned_store.h"

namespace tuff {
namespace {

/// A statement that has been overtaken this often shuts other writers out, so that it ends.
constexpr int kConflictsBeforeEscalation = 32;

}  // namespace

WriteScope::WriteScope(Transaction* txn, VersionedStore* store)
    : txn_(txn), manager_(&txn->GetManager()), store_(store), latch_(txn->BeginChange()) {
  const bool is_starving = txn->conflicts_in_a_row_ >= kConflictsBeforeEscalation;
  manager_->locks_.Acquire(txn, &store->lock_,
                           is_starving ? LockMode::kExclusive : LockMode::kIntention, &latch_);
}

Standing WriteScope::Examine(Version version) {
  const StampSet& undone = *manager_->undone_;
  if (version.created == kNever || undone.Contains(version.created)) {
    return Standing::kGone;
  }
  if (undone.Contains(version.removed)) {
    version.removed = kNever;
  }
  for (const stamp_t stamp : {version.created, version.removed}) {
    if (Transaction* owner = manager_->FindWriter(stamp); owner != nullptr && owner != txn_) {
      blocker_ = owner;
      return Standing::kLocked;
    }
  }
  if (version.removed == kNever) {
    return Standing::kCurrent;
  }
  const bool removed_by_another = !txn_->drawn_.Contains(version.removed);
  return removed_by_another && txn_->GetSnapshot().Sees(version) ? Standing::kOutdated
                                                                 : Standing::kGone;
}

bool WriteScope::Settle(std::string_view what, FunctionRef<Standing()> examine) {
  Standing standing = examine();
  for (; standing == Standing::kLocked; standing = examine()) {
    manager_->locks_.Wait(txn_, {blocker_}, &latch_);
  }
  if (standing == Standing::kOutdated) {
    throw Conflict(Conflict::kStaleSnapshot, what);
  }
  return standing == Standing::kCurrent;
}

stamp_t WriteScope::StampCreation(size_t bytes) {
  const stamp_t stamp = txn_->CurrentStamp();
  Transaction::Footprint& footprint = txn_->FootprintIn(store_);
  if (std::exchange(footprint.last_stamp, stamp) != stamp) {
    footprint.created_bytes_of_last_stamp = 0;
  }
  footprint.created_bytes += bytes;
  footprint.created_bytes_of_last_stamp += bytes;
  return stamp;
}

Version WriteScope::StampRemoval(Version version, size_t bytes) {
  version.removed = StampCreation(0);
  store_->garbage_bytes_ += bytes;
  if (txn_->drawn_.Contains(version.created)) {
    txn_->FootprintIn(store_).superseded_bytes += bytes;
  }
  return version;
}

}  // namespace tuff
