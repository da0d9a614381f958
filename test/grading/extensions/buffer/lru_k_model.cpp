#include <algorithm>
#include <span>

#include "common/format.h"
#include "common/text.h"
#include "grading/extensions/buffer/replacer_model.h"

namespace tuff::grading::replacers {
namespace {

class LruKModel final : public ReplacerModel {
 public:
  LruKModel(int frames, int k, std::string mistake)
      : frames_(frames), k_(k), mistake_(std::move(mistake)) {}

  std::string Setting() const override {
    return fmt::format("LRU-K with K = {} over {}.", k_, Counted(frames_, "frame"));
  }
  std::unique_ptr<Replacer> MakeReplacer() const override { return MakeLruKReplacer(frames_, k_); }

  std::optional<frame_id_t> Choose(std::vector<frame_id_t> candidates) override {
    if (mistake_ == "victim_forgotten") {
      DropEarlierVictims(&candidates);
    }
    if (candidates.empty()) {
      return std::nullopt;
    }
    const frame_id_t victim =
        std::ranges::max(candidates, {}, [&](frame_id_t frame) { return Distance(frame); });
    Note(LogEntry::Kind::kChosen, victim);
    return victim;
  }

  void Draw(frame_id_t frame, Box* box) const override {
    const std::vector<int> times = AccessesTo(frame, Log().size());
    const int count = static_cast<int>(times.size());
    std::string text = count > k_ ? "accessed at ..." : "accessed at";
    for (int i = std::max(count - k_, 0); i < count; ++i) {
      text += fmt::format(" {}", times[i]);
    }
    box->lines.push_back(text);
    if (count < k_) {
      box->flags.emplace_back("fewer than K");
    }
  }

 private:
  /// The times of the accesses to the frame's page. The first access to any frame has the time 1.
  std::vector<int> AccessesTo(frame_id_t frame, size_t log_length) const {
    std::vector<int> times;
    int now = 0;
    for (const LogEntry& entry : std::span(Log()).first(log_length)) {
      if (entry.kind == LogEntry::Kind::kChosen) {
        continue;
      }
      ++now;
      if (entry.frame == frame) {
        const bool is_new_page = entry.kind == LogEntry::Kind::kLoad && mistake_ != "history_kept";
        times.resize(is_new_page ? 0 : times.size());
        times.push_back(now);
      }
    }
    return times;
  }

  int Distance(frame_id_t frame) const {
    int distance = DistanceOf(AccessesTo(frame, Log().size()));
    for (size_t at = 0; mistake_ == "old_entry_kept" && at < Log().size(); ++at) {
      if (Log()[at].kind == LogEntry::Kind::kLoad && Log()[at].frame == frame) {
        const std::vector<int> of_old_page = AccessesTo(frame, at);
        distance = of_old_page.empty() ? distance : std::max(distance, DistanceOf(of_old_page));
      }
    }
    return distance;
  }

  /// The backward K-distance, up to a constant. A page with fewer than K accesses is very far away.
  int DistanceOf(const std::vector<int>& times) const {
    constexpr int kVeryFar = 1'000'000;
    const int count = static_cast<int>(times.size());
    const int k = BelievedK();
    if (count < k + (mistake_ == "k_accesses_not_enough" ? 1 : 0)) {
      if (mistake_ == "young_pages_by_latest_access" || mistake_ == "latest_access_used") {
        return kVeryFar - times.back();
      }
      if (mistake_ == "young_pages_by_count") {
        return kVeryFar * (k - count) - times.front();
      }
      if (mistake_ == "young_pages_in_any_order") {
        return kVeryFar;
      }
      const int lead = mistake_ == "young_pages_last" ? -kVeryFar : kVeryFar;
      return (mistake_ == "young_pages_not_first" ? 0 : lead) - times.front();
    }
    if (mistake_ == "latest_access_used" || mistake_ == "old_pages_by_latest_access") {
      return -times.back();
    }
    const int time = mistake_ == "history_not_trimmed" ? times.front() : times[count - k];
    return mistake_ == "newest_chosen" ? time : -time;
  }

  int BelievedK() const {
    if (mistake_ == "k_too_large") {
      return k_ + 1;
    }
    if (mistake_ == "k_too_small") {
      return std::max(k_ - 1, 1);
    }
    if (mistake_ == "plain_lru") {
      return 1;
    }
    return mistake_ == "k_ignored" ? 2 : k_;
  }

  int frames_;
  int k_;
  std::string mistake_;
};

}  // namespace

std::unique_ptr<ReplacerModel> MakeLruKModel(int frames, int k, const std::string& mistake) {
  return std::make_unique<LruKModel>(frames, k, mistake);
}

std::vector<std::string> LruKMistakes() {
  return {"plain_lru",
          "latest_access_used",
          "old_pages_by_latest_access",
          "young_pages_by_latest_access",
          "young_pages_in_any_order",
          "young_pages_last",
          "young_pages_by_count",
          "old_entry_kept",
          "young_pages_not_first",
          "history_kept",
          "history_not_trimmed",
          "newest_chosen",
          "k_ignored",
          "k_too_large",
          "k_too_small",
          "k_accesses_not_enough",
          "victim_forgotten"};
}

}  // namespace tuff::grading::replacers
