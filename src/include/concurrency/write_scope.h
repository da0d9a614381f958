#pragma once

#include "common/function_ref.h"
#include "concurrency/lock_manager.h"
#include "concurrency/version.h"

namespace tuff {

class TransactionManager;
class VersionedStore;

/// How a version stands for a writer, which unlike a reader must heed the very latest writes. Where
/// several versions matter, as for a unique key, the greatest decides.
enum class Standing {
  kGone,      ///< Undone, or removed in the writer's own view.
  kOutdated,  ///< In the writer's snapshot, but removed by a commit since.
  kLocked,    ///< Made or removed by another transaction that is still running.
  kCurrent,
};

/// One change to a heap or tree. It holds the write latch, so no other thread changes a page
/// while the change is half made.
class WriteScope {
 public:
  /// Takes the intention lock on `store`, which may wait or throw kConflict.
  WriteScope(Transaction* txn, VersionedStore* store);

  Standing Examine(Version version);

  /// Repeats `examine` for as long as it finds kLocked, waiting in between, and returns whether it
  /// found kCurrent. Throws kConflict on kOutdated or a deadlock. Other writers run during a wait,
  /// so the caller must hold no page.
  bool Settle(std::string_view what, FunctionRef<Standing()> examine);

  /// The stamp for a version of `bytes` that is about to be created.
  stamp_t StampCreation(size_t bytes);
  /// `version`, which must be kCurrent, as it is to be stored once removed.
  Version StampRemoval(Version version, size_t bytes);

 private:
  Transaction* txn_;
  TransactionManager* manager_;
  VersionedStore* store_;
  WriteLatch latch_;
  Transaction* blocker_ = nullptr;  // Of the last version that was kLocked.
};

}  // namespace tuff
