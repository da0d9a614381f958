#include "buffer/lru_k_replacer.h"

#include <utility>

namespace tuff {

std::unique_ptr<Replacer> MakeLruKReplacer(size_t frame_count, size_t k) {
  return std::make_unique<LruKReplacer>(frame_count, k);
}

std::unique_ptr<Replacer> MakeLeaderboardReplacer(size_t frame_count) {
  return MakeLruKReplacer(frame_count, 2);  // Any other Replacer may take its place.
}

LruKReplacer::LruKReplacer(size_t frame_count, size_t k) {
  // BEGIN SOLUTION(lru_k)
  k_ = k;
  histories_.resize(frame_count);
  // END SOLUTION
}

void LruKReplacer::RecordLoad(frame_id_t frame, page_id_t /*page_id*/) {
  // BEGIN SOLUTION(lru_k)
  if (!histories_[frame].empty()) {
    ranking_.erase(RankOf(frame));
  }
  histories_[frame] = {++now_};
  ranking_.insert(RankOf(frame));
  // END SOLUTION
}

void LruKReplacer::RecordHit(frame_id_t frame) {
  // BEGIN SOLUTION(lru_k)
  auto entry = ranking_.extract(RankOf(frame));  // Reusing the node saves an allocation.
  std::vector<uint64_t>& history = histories_[frame];
  if (history.size() == k_) {
    history.erase(history.begin());
  }
  history.push_back(++now_);
  entry.value() = RankOf(frame);
  ranking_.insert(std::move(entry));
  // END SOLUTION
}

std::optional<frame_id_t> LruKReplacer::ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) {
  // BEGIN SOLUTION(lru_k)
  for (const auto& [has_k_accesses, oldest_access, frame] : ranking_) {
    if (is_evictable(frame)) {
      return frame;
    }
  }
  return std::nullopt;
  // END SOLUTION
}

// BEGIN SOLUTION(lru_k)
LruKReplacer::Rank LruKReplacer::RankOf(frame_id_t frame) const {
  const std::vector<uint64_t>& history = histories_[frame];
  return {history.size() == k_, history.front(), frame};
}
// END SOLUTION

}  // namespace tuff
