#include "concurrency/snapshot.h"

#include <algorithm>

namespace tuff {

Snapshot::Snapshot(stamp_t horizon, std::shared_ptr<const StampSet> hidden)
    : all_visible_below_(std::min(horizon, hidden->Min())),
      horizon_(horizon),
      hidden_(std::move(hidden)) {}

void Snapshot::Hide(StampRange range) {
  auto hidden = std::make_shared<StampSet>(*hidden_);
  hidden->Add(range);
  hidden_ = std::move(hidden);
  all_visible_below_ = std::min(all_visible_below_, range.begin);
}

}  // namespace tuff
