#pragma once

#include <memory>

#include "concurrency/stamp_set.h"

namespace tuff {

/// The stamps whose work a reader sees; see version.h. Cheap to copy. The default sees nothing.
class Snapshot {
 public:
  Snapshot() = default;
  /// Every stamp below `horizon` that is not in `hidden`.
  Snapshot(stamp_t horizon, std::shared_ptr<const StampSet> hidden);

  bool Sees(Version version) const {
    return Includes(version.created) && (version.removed == kNever || !Includes(version.removed));
  }

  /// Adds the reader's own finished statements, which lie above the horizon.
  void ShowOwn(StampRange own) { own_ = own; }
  void Hide(StampRange range);

  stamp_t GetHorizon() const { return horizon_; }

  /// Equal snapshots see the same rows.
  bool operator==(const Snapshot&) const = default;

 private:
  bool Includes(stamp_t stamp) const {
    return stamp < all_visible_below_ ||
           ((stamp < horizon_ || own_.Contains(stamp)) && !hidden_->Contains(stamp));
  }

  stamp_t all_visible_below_ = 0;  // Settles most rows with one comparison.
  stamp_t horizon_ = 0;
  StampRange own_;
  std::shared_ptr<const StampSet> hidden_;
};

}  // namespace tuff
