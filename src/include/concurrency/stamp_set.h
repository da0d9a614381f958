#pragma once

#include <vector>

#include "concurrency/version.h"

namespace tuff {

/// The stamps from `begin` up to but not including `end`.
struct StampRange {
  stamp_t begin = 0;
  stamp_t end = 0;

  bool Contains(stamp_t stamp) const { return stamp >= begin && stamp < end; }
  bool operator==(const StampRange&) const = default;
};

/// All the stamps that the transaction with this first stamp may draw.
constexpr StampRange AllStampsFrom(stamp_t first) { return {first, first + kStampsPerTransaction}; }

/// A set of stamps, kept as sorted ranges that do not touch.
class StampSet {
 public:
  void Add(StampRange range);
  void Remove(StampRange range);
  bool Contains(stamp_t stamp) const;

  /// The smallest member, or kNever.
  stamp_t Min() const { return ranges_.empty() ? kNever : ranges_.front().begin; }
  const std::vector<StampRange>& Ranges() const { return ranges_; }

 private:
  std::vector<StampRange> ranges_;
};

}  // namespace tuff
