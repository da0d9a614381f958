#include "buffer/lru_k_replacer.h"

#include <utility>

namespace tuff {

std::unique_ptr<Replacer> MakeLruKReplacer(size_t frame_count, size_t k) {
  return std::make_unique<LruKReplacer>(frame_count, k);
}

std::unique_ptr<Replacer> MakeLeaderboardReplacer(size_t frame_count) {
  return MakeLruKReplacer(frame_count, 2);  // Any other Replacer may take its place.
}

LruKReplacer::LruKReplacer(size_t frame_count, size_t k) : k_(k), history_(frame_count) {}

void LruKReplacer::RecordLoad(frame_id_t frame, page_id_t /*page_id*/) {
  if (!history_[frame].empty()) {
    queue_.erase(RankOf(frame));
    history_[frame].clear();
  }
  Enqueue(frame);
}

void LruKReplacer::RecordHit(frame_id_t frame) {
  queue_.erase(RankOf(frame));
  Enqueue(frame);
}

std::optional<frame_id_t> LruKReplacer::ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) {
  for (const auto& [rank, frame] : queue_) {
    if (is_evictable(frame)) {
      return frame;
    }
  }
  return std::nullopt;
}

LruKReplacer::Rank LruKReplacer::RankOf(frame_id_t frame) const {
  // With fewer than K accesses the oldest time is the load. With K it is the K-th latest access.
  const std::vector<uint64_t>& times = history_[frame];
  return {times.size() == k_, times.front()};
}

void LruKReplacer::Enqueue(frame_id_t frame) {
  std::vector<uint64_t>& times = history_[frame];
  if (times.size() == k_) {
    times.erase(times.begin());
  }
  times.push_back(++now_);
  queue_.emplace(RankOf(frame), frame);
}

}  // namespace tuff
