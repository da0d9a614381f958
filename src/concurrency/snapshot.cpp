#include "concurrency/snapshot.h"

#include <algorithm>

namespace tuff {

Snapshot::Snapshot(stamp_t horizon, std::shared_ptr<const StampSet> running,
                   std::shared_ptr<const StampSet> undone)
    : horizon_(horizon), running_(std::move(running)) {
  SetUndone(std::move(undone));
}

void Snapshot::SetUndone(std::shared_ptr<const StampSet> undone) {
  undone_ = std::move(undone);
  all_visible_below_ = std::min(GetSettledBelow(), undone_->Min());
}

stamp_t Snapshot::GetSettledBelow() const { return std::min(horizon_, running_->Min()); }

}  // namespace tuff
