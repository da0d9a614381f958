#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "grading/extensions/buffer/replacer_model.h"

namespace tuff::grading::replacers {
namespace {

class ClockModel final : public ReplacerModel {
 public:
  ClockModel(int frames, std::string mistake) : frames_(frames), mistake_(std::move(mistake)) {}

  std::string Setting() const override {
    return fmt::format("CLOCK over {}.", Counted(frames_, "frame"));
  }
  std::unique_ptr<Replacer> MakeReplacer() const override { return MakeClockReplacer(frames_); }

  std::optional<frame_id_t> Choose(std::vector<frame_id_t> candidates) override {
    if (mistake_ == "victim_forgotten") {
      DropEarlierVictims(&candidates);
    }
    // A marked frame is a whole turn further away than it seems.
    const auto distance = [&](frame_id_t frame) {
      return StepsTo(frame) + (IsMarked(frame) ? frames_ : 0);
    };
    const auto nearest = std::ranges::min_element(candidates, {}, distance);
    const bool found = nearest != candidates.end();
    const frame_id_t travelled = found ? distance(*nearest) : frames_;
    if (found && travelled >= frames_ && mistake_ == "one_turn_only") {
      NotePassed(candidates, frames_);
      return std::nullopt;
    }
    NotePassed(candidates, travelled);
    if (!found) {
      drift_ += mistake_ == "hand_drifts" ? 1 : 0;
      return std::nullopt;
    }
    drift_ = 0;
    Note(LogEntry::Kind::kChosen, *nearest);
    return *nearest;
  }

  void Draw(frame_id_t frame, Box* box) const override {
    if (IsMarked(frame)) {
      box->flags.emplace_back("marked");
    }
  }

  std::string PointerAt(frame_id_t frame) const override {
    return StepsTo(frame) == 0 ? "hand" : "";
  }

 private:
  frame_id_t Hand() const {
    frame_id_t hand = 0;
    for (const auto& [kind, frame] : Log()) {
      if (kind == LogEntry::Kind::kChosen && mistake_ != "hand_restarts") {
        hand = mistake_ == "hand_stays_on_victim" ? frame : frame + 1;
      } else if (kind == LogEntry::Kind::kLoad && mistake_ == "access_moves_hand") {
        hand = frame + 1;
      }
    }
    return hand + drift_ + (mistake_ == "hand_moves_first" && !HasChosen() ? 1 : 0);
  }

  bool HasChosen() const {
    return std::ranges::count(Log(), LogEntry::Kind::kChosen, &LogEntry::kind) > 0;
  }

  frame_id_t StepsTo(frame_id_t frame) const {
    return (frame + frames_ - Hand() % frames_) % frames_;
  }

  bool IsMarked(frame_id_t frame) const {
    const size_t load = Last(LogEntry::Kind::kLoad, frame);
    const size_t hit = Last(LogEntry::Kind::kHit, frame);
    const size_t passed = Last(LogEntry::Kind::kPassed, frame);
    if (mistake_ == "reload_does_not_mark") {
      const auto first_load = std::ranges::find(Log(), frame, &LogEntry::frame) - Log().begin() + 1;
      return std::max<size_t>(first_load, hit) > passed;
    }
    if (mistake_ == "load_does_not_mark") {
      return hit > std::max(load, passed);
    }
    if (mistake_ == "no_second_chance") {
      return false;
    }
    return std::max(load, mistake_ == "hit_does_not_mark" ? 0 : hit) > passed;
  }

  void NotePassed(const std::vector<frame_id_t>& candidates, frame_id_t travelled) {
    for (frame_id_t frame = 0; frame < frames_; ++frame) {
      if (StepsTo(frame) < travelled &&
          (std::ranges::count(candidates, frame) > 0 || mistake_ == "pinned_frame_unmarked")) {
        Note(LogEntry::Kind::kPassed, frame);
      }
    }
  }

  frame_id_t frames_;
  std::string mistake_;
  frame_id_t drift_ = 0;
};

}  // namespace

std::unique_ptr<ReplacerModel> MakeClockModel(int frames, const std::string& mistake) {
  return std::make_unique<ClockModel>(frames, mistake);
}

std::vector<std::string> ClockMistakes() {
  return {"no_second_chance", "load_does_not_mark",    "hit_does_not_mark", "hand_stays_on_victim",
          "hand_restarts",    "hand_moves_first",      "access_moves_hand", "hand_drifts",
          "one_turn_only",    "pinned_frame_unmarked", "victim_forgotten",  "reload_does_not_mark"};
}

}  // namespace tuff::grading::replacers
