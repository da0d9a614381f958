#include "storage/disk/work_space.h"

#include <algorithm>

namespace tuff {

size_t WorkSpace::Claim(size_t held, size_t wanted) {
  constexpr size_t kAlwaysGranted = size_t{256} << 10;
  for (size_t claimed = claimed_;;) {
    const size_t left_by_others = limit_ - std::min(limit_, claimed - held);
    const size_t most = std::max(left_by_others / 4 * 3, std::min(limit_, kAlwaysGranted));
    if (wanted > most) {
      return held;
    }
    const size_t granted = std::min(most, wanted + wanted / 8);  // So that few rows have to ask.
    if (claimed_.compare_exchange_weak(claimed, claimed - held + granted)) {
      return granted;
    }
  }
}

}  // namespace tuff
