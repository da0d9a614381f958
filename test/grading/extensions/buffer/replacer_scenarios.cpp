// The checks of replacers that are too large for a script, or need two replacers.

#include "common/format.h"
#include "grading/extensions/buffer/replacers.h"
#include "grading/harness/run_check.h"
#include "grading/scripts/memory_hooks.h"

namespace tuff::grading::replacers {
namespace {

/// Drives a replacer whose frames all have pages, and one in eight of which is pinned at any time.
class BusyReplacer {
 public:
  BusyReplacer(const ReplacerMaker& make, size_t frames)
      : replacer_(make(frames)), frames_(frames) {
    for (frame_id_t frame = 0; frame < frames; ++frame) {
      replacer_->RecordLoad(frame, ++last_page_);
    }
  }

  void HitAny() { replacer_->RecordHit(RandomAt(0, drawn_++) % frames_); }

  frame_id_t EvictOne() {
    const uint64_t pins = drawn_++;
    const auto is_evictable = [&](frame_id_t frame) {
      ++questions_;
      return RandomAt(pins, frame) % 8 != 0;
    };
    const std::optional<frame_id_t> victim = replacer_->ChooseVictim(is_evictable);
    Require(victim.has_value(), "no_victim_found", "ChooseVictim returned nothing");
    Require(*victim < frames_, "no_such_frame",
            "ChooseVictim returned a frame that does not exist");
    Require(is_evictable(*victim), "pinned_victim", "ChooseVictim returned a pinned frame");
    replacer_->RecordLoad(*victim, ++last_page_);
    return *victim;
  }

  /// The accesses to memory of all code that is being graded, and the calls of `is_evictable`.
  uint64_t WorkSoFar() const { return memory_hooks.accesses + questions_; }

 private:
  std::unique_ptr<Replacer> replacer_;
  size_t frames_;
  page_id_t last_page_ = kNoPage;
  uint64_t drawn_ = 0;
  uint64_t questions_ = 0;
};

void CheckCost(const ReplacerMaker& make, const std::string& calls, const std::string& hint_id,
               void (*call)(BusyReplacer*)) {
  constexpr size_t kFewFrames = 32;
  constexpr uint64_t kMostGrowth = 5;
  const size_t many_frames = IsLightRun() ? kFewFrames : 2048;
  const auto story = fmt::format("Counts the work of {} with {} frames, and with {}.", calls,
                                 kFewFrames, many_frames);
  CheckScenario(story, [&] {
    const auto work_with = [&](size_t frames) {
      BusyReplacer replacer(make, frames);
      const uint64_t before = replacer.WorkSoFar();
      for (size_t done = 0; done < many_frames; ++done) {
        call(&replacer);
      }
      return replacer.WorkSoFar() - before;
    };
    const uint64_t small = work_with(kFewFrames);
    const uint64_t large = work_with(many_frames);
    Require(large <= kMostGrowth * small, hint_id,
            fmt::format("{} take {} times the work in the larger pool, and may take {} times",
                        calls, large / std::max<uint64_t>(small, 1), kMostGrowth));
  });
}

}  // namespace

void CheckIndependence(const ReplacerMaker& make) {
  CheckScenario("Runs one replacer alone, and then two that take turns at the same calls.", [&] {
    constexpr size_t kFrames = 11;
    const auto step = [](BusyReplacer* replacer) {
      replacer->HitAny();
      return replacer->EvictOne();
    };
    BusyReplacer alone(make, kFrames);
    std::vector<frame_id_t> victims(3 * kFrames);
    for (frame_id_t& victim : victims) {
      victim = step(&alone);
    }
    BusyReplacer first(make, kFrames);
    BusyReplacer second(make, kFrames);
    for (const frame_id_t victim : victims) {
      Require(step(&first) == victim && step(&second) == victim, "not_repeatable",
              "a replacer chooses other victims when it is not the only one");
    }
  });
}

void CheckCostOfHits(const ReplacerMaker& make) {
  CheckCost(make, "hits", "slow_access", [](BusyReplacer* replacer) { replacer->HitAny(); });
}

void CheckCostOfEvictions(const ReplacerMaker& make) {
  CheckCost(make, "evictions", "slow_eviction", [](BusyReplacer* replacer) {
    replacer->HitAny();
    replacer->EvictOne();
  });
}

}  // namespace tuff::grading::replacers
