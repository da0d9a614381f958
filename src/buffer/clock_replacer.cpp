#include "buffer/clock_replacer.h"

#include <utility>

namespace tuff {

std::unique_ptr<Replacer> MakeClockReplacer(size_t frame_count) {
  return std::make_unique<ClockReplacer>(frame_count);
}

ClockReplacer::ClockReplacer(size_t frame_count) {
  // BEGIN SOLUTION(clock)
  states_.assign(frame_count, State::kNeverLoaded);
  // END SOLUTION
}

void ClockReplacer::RecordLoad(frame_id_t frame, page_id_t /*page_id*/) {
  // BEGIN SOLUTION(clock)
  states_[frame] = State::kMarked;
  // END SOLUTION
}

void ClockReplacer::RecordHit(frame_id_t frame) {
  // BEGIN SOLUTION(clock)
  states_[frame] = State::kMarked;
  // END SOLUTION
}

std::optional<frame_id_t> ClockReplacer::ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) {
  // BEGIN SOLUTION(clock)
  // The first turn clears the mark of every evictable frame, so a second finds any victim.
  for (size_t step = 0; step < 2 * states_.size(); ++step) {
    const frame_id_t frame = std::exchange(hand_, (hand_ + 1) % states_.size());
    if (states_[frame] == State::kNeverLoaded || !is_evictable(frame)) {
      continue;
    }
    if (states_[frame] == State::kUnmarked) {
      return frame;
    }
    states_[frame] = State::kUnmarked;
  }
  return std::nullopt;
  // END SOLUTION
}

}  // namespace tuff
