#pragma once

#include <cstdint>
#include <map>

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
  /// The circle: the mark of each frame that has had a page. The others are left out, so that the
  /// hand spends no time on them.
  std::map<frame_id_t, bool> marks_;
  /// The hand is at the first frame of the circle whose id is at least this.
  frame_id_t hand_ = 0;
  const size_t frame_count_;
};

}  // namespace tuff
