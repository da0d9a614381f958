#pragma once

#include <cstdint>
#include <vector>

#include "buffer/replacer.h"

namespace tuff {

/// CLOCK: a hand goes round the frames, and a frame that was used since the hand last passed gets a
/// second chance. It comes close to "least recently used", and an access costs almost nothing.
class ClockReplacer final : public Replacer {
 public:
  explicit ClockReplacer(size_t frame_count);

  void RecordLoad(frame_id_t frame, page_id_t page_id) override;
  void RecordHit(frame_id_t frame) override;
  std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) override;

 private:
  // BEGIN SOLUTION(clock)
  enum class State : uint8_t { kNeverLoaded, kUnmarked, kMarked };

  std::vector<State> states_;
  frame_id_t hand_ = 0;
  // END SOLUTION
};

}  // namespace tuff
