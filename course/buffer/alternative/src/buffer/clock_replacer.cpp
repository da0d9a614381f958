#include "buffer/clock_replacer.h"

#include <utility>

namespace tuff {

std::unique_ptr<Replacer> MakeClockReplacer(size_t frame_count) {
  return std::make_unique<ClockReplacer>(frame_count);
}

ClockReplacer::ClockReplacer(size_t frame_count) : frame_count_(frame_count) {}

void ClockReplacer::RecordLoad(frame_id_t frame, page_id_t /*page_id*/) { marks_[frame] = true; }

void ClockReplacer::RecordHit(frame_id_t frame) { marks_.at(frame) = true; }

std::optional<frame_id_t> ClockReplacer::ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) {
  auto next = marks_.lower_bound(hand_);
  // The first turn takes the mark from every evictable frame, so the second finds one if any is.
  for (size_t step = 0; step < 2 * marks_.size(); ++step, ++next) {
    if (next == marks_.end()) {
      next = marks_.begin();
    }
    auto& [frame, is_marked] = *next;
    if (!is_evictable(frame)) {
      continue;
    }
    if (!std::exchange(is_marked, false)) {
      hand_ = static_cast<frame_id_t>((frame + 1) % frame_count_);
      return frame;
    }
  }
  return std::nullopt;
}

}  // namespace tuff
