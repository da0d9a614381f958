#include "concurrency/stamp_set.h"

#include <algorithm>

namespace tuff {

void StampSet::Add(StampRange range) {
  const auto first = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [&](StampRange r) { return r.end < range.begin; });
  auto last = first;
  for (; last != ranges_.end() && last->begin <= range.end; ++last) {
    range = {std::min(range.begin, last->begin), std::max(range.end, last->end)};
  }
  ranges_.insert(ranges_.erase(first, last), range);
}

void StampSet::Remove(StampRange range) {
  Add(range);  // Now one range covers it.
  const auto covering = std::partition_point(ranges_.begin(), ranges_.end(),
                                             [&](StampRange r) { return r.end < range.end; });
  const StampRange whole = *covering;
  ranges_.erase(covering);
  for (const StampRange rest :
       {StampRange{whole.begin, range.begin}, StampRange{range.end, whole.end}}) {
    if (rest.begin < rest.end) {
      Add(rest);
    }
  }
}

bool StampSet::Contains(stamp_t stamp) const {
  const auto found = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [&](StampRange r) { return r.end <= stamp; });
  return found != ranges_.end() && found->Contains(stamp);
}

}  // namespace tuff
