// A stand-in for task lru_k of the assignment `buffer`. It remembers no access.

#include "stand_in/first_evictable.h"

namespace tuff {

std::unique_ptr<Replacer> MakeLruKReplacer(size_t /*frame_count*/, size_t /*k*/) {
  return std::make_unique<stand_in::FirstEvictable>();
}

std::unique_ptr<Replacer> MakeLeaderboardReplacer(size_t /*frame_count*/) {
  return std::make_unique<stand_in::FirstEvictable>();
}

}  // namespace tuff
