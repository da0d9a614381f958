#pragma once

#include <vector>

#include "buffer/replacer.h"

namespace tuff {

/// CLOCK: a hand goes round the frames, and a frame that was used since the hand last passed gets a
/// second chance. It approximates "least recently used" at the cost of one store per access.
class ClockReplacer final : public Replacer {
 public:
  explicit ClockReplacer(size_t frame_count) : referenced_(frame_count) {}

  void RecordAccess(frame_id_t frame) override { referenced_[frame] = 1; }
  std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) override;

 private:
  std::vector<uint8_t> referenced_;
  frame_id_t hand_ = 0;
};

}  // namespace tuff
