#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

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
  /// A frame's place in the queue: whether it has had K accesses, and the oldest time on record.
  using Rank = std::pair<bool, uint64_t>;

  Rank RankOf(frame_id_t frame) const;
  /// Adds an access to a frame that is not in the queue, and puts it there.
  void Enqueue(frame_id_t frame);

  const size_t k_;
  uint64_t now_ = 0;
  /// The times of each frame's last K accesses, oldest first. Empty if it never had a page.
  std::vector<std::vector<uint64_t>> history_;
  /// The frames in the order in which they should leave.
  std::map<Rank, frame_id_t> queue_;
};

}  // namespace tuff
