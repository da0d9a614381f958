#include "buffer/replacer.h"

namespace tuff {

std::unique_ptr<Replacer> MakeReplacer(ReplacementPolicy policy, size_t frame_count) {
  return policy == ReplacementPolicy::kLruK ? MakeLruKReplacer(frame_count, 2)
                                            : MakeClockReplacer(frame_count);
}

}  // namespace tuff
