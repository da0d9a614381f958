#pragma once

#include <memory>

#include "concurrency/stamp_set.h"

namespace tuff {

/// The stamps whose work a reader sees; see version.h. Cheap to copy. The default sees nothing.
class Snapshot {
 public:
  Snapshot() = default;
  /// Every stamp below `horizon`, but for those of transactions that are still running and those
  /// that were undone.
  Snapshot(stamp_t horizon, std::shared_ptr<const StampSet> running,
           std::shared_ptr<const StampSet> undone);

  bool Sees(Version version) const {
    return Includes(version.created) && (version.removed == kNever || !Includes(version.removed));
  }

  /// Adds the reader's own finished statements.
  void ShowOwn(StampRange own) { own_ = own; }
  /// Takes a later undone set, which hides the reader's own failed statements too.
  void SetUndone(std::shared_ptr<const StampSet> undone);

  /// Every stamp below this belonged to a transaction that had ended.
  stamp_t GetSettledBelow() const;

  /// Equal snapshots see the same rows.
  bool operator==(const Snapshot&) const = default;

 private:
  bool Includes(stamp_t stamp) const {
    return stamp < all_visible_below_ ||
           ((own_.Contains(stamp) || (stamp < horizon_ && !running_->Contains(stamp))) &&
            !undone_->Contains(stamp));
  }

  stamp_t all_visible_below_ = 0;  // Settles most rows with one comparison.
  stamp_t horizon_ = 0;
  StampRange own_;
  std::shared_ptr<const StampSet> running_;
  std::shared_ptr<const StampSet> undone_;
};

}  // namespace tuff
