#pragma once

#include <cstdint>
#include <vector>
// BEGIN SOLUTION(lru_k)
#include <set>
#include <tuple>
// END SOLUTION

#include "buffer/replacer.h"

namespace tuff {

/// LRU-K: the victim is the page whose K-th latest access is the oldest. Pages with fewer than K
/// accesses go before all others, in the order in which they were loaded. So a scan, which touches
/// each page once, pushes out only its own pages. With K = 1 it is "least recently used".
class LruKReplacer final : public Replacer {
 public:
  LruKReplacer(size_t frame_count, size_t k);

  void RecordLoad(frame_id_t frame, page_id_t page_id) override;
  void RecordHit(frame_id_t frame) override;
  std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) override;

 private:
  // BEGIN SOLUTION(lru_k)
  /// Whether the page has had K accesses, the oldest access that is remembered, and the frame.
  using Rank = std::tuple<bool, uint64_t, frame_id_t>;

  Rank RankOf(frame_id_t frame) const;

  size_t k_;
  uint64_t now_ = 0;  // Counts the accesses.
  /// For each frame, the times of the last K accesses to its page, oldest first.
  std::vector<std::vector<uint64_t>> histories_;
  /// The frames that have a page, the best victim first.
  std::set<Rank> ranking_;
  // END SOLUTION
};

}  // namespace tuff
