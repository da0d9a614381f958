#include "buffer/clock_replacer.h"

#include <utility>

namespace tuff {

std::unique_ptr<Replacer> MakeClockReplacer(size_t frame_count) {
  return std::make_unique<ClockReplacer>(frame_count);
}

std::optional<frame_id_t> ClockReplacer::ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) {
  // The first turn clears every mark, so a second finds a victim if there is one.
  for (size_t step = 0; step < 2 * referenced_.size(); ++step) {
    const frame_id_t frame = std::exchange(hand_, (hand_ + 1) % referenced_.size());
    if (is_evictable(frame) && std::exchange(referenced_[frame], 0) == 0) {
      return frame;
    }
  }
  return std::nullopt;
}

}  // namespace tuff
