#pragma once

#include <functional>
#include <vector>

#include "common/function_ref.h"
#include "common/ids.h"

namespace tuff {

class TransactionManager;
class VersionedStore;

/// Runs work whose failure must not fail the caller's. Returns whether it finished.
bool TryHousekeeping(FunctionRef<void()> work);

/// Decides when room is taken back, of which there are three kinds:
///
/// - Versions that no snapshot sees. A store is swept once about a fifth of it is such garbage, so
///   a sweep costs O(1) for each change. After the disk has been full, a page of garbage is enough.
/// - Dropped stores, once every snapshot has the drop.
/// - Lost pages, which belong to nothing. A crash may leave some, and so may a failed write.
///   They are found by walking every store.
///
/// There is no background thread: a writer pays when it ends. Every call requires the write latch.
class GarbageCollector {
 public:
  GarbageCollector(TransactionManager* manager, bool has_lost_pages)
      : manager_(manager), has_lost_pages_(has_lost_pages) {}

  void Register(VersionedStore* store) { stores_.push_back(store); }
  void Unregister(VersionedStore* store) { std::erase(stores_, store); }

  /// Frees the store's pages and calls `destroy`, once no snapshot can reach the store. Only
  /// snapshots older than now can, and only if it `was_visible` to other transactions.
  void Retire(VersionedStore* store, bool was_visible, std::function<void()> destroy);

  void NoteLostPages() { has_lost_pages_ = true; }
  bool MayHaveLostPages() const { return has_lost_pages_; }

  /// The pages that are neither free nor in a store. Throws kCorruption if one is claimed twice.
  std::vector<page_id_t> FindLostPages() const;

  // These do not throw: what fails is put off.
  void CollectWhereWorthwhile();
  void TrySweep(VersionedStore* store);
  void FreeRetiredStores();
  /// If many stamps are undone, clears them out of the pages, so that they can be forgotten.
  void ShrinkUndoneSet();

  void CollectEverything();
  void ReclaimLostPages();
  void SaveGarbageEstimates();

 private:
  struct RetiredStore {
    VersionedStore* store;
    uint64_t dropped_by;  ///< A commit's number.
    std::function<void()> destroy;
  };

  void Sweep(VersionedStore* store);
  void SweepOutUndoneStamps();

  TransactionManager* manager_;
  std::vector<VersionedStore*> stores_;  // Every store of the database, retired ones too.
  std::vector<RetiredStore> retired_;
  bool has_lost_pages_;
};

}  // namespace tuff
