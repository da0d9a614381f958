// A stand-in for task clock of the assignment `buffer`. It has no hand and no marks.

#include "stand_in/first_evictable.h"

namespace tuff {

std::unique_ptr<Replacer> MakeClockReplacer(size_t /*frame_count*/) {
  return std::make_unique<stand_in::FirstEvictable>();
}

}  // namespace tuff
