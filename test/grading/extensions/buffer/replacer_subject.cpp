#include "common/format.h"
#include "grading/extensions/buffer/replacer_model.h"
#include "grading/extensions/buffer/replacers.h"
#include "grading/scripts/run.h"

namespace tuff::grading::replacers {
namespace {

/// For the first two, `a` is the frame. For the others it has a bit for each pinned frame.
enum Kind { kLoad, kHit, kChoose, kEvict, kKinds };

constexpr int kMostFrames = 6;

int BitsOf(std::initializer_list<int> frames) {
  int bits = 0;
  for (const int frame : frames) {
    bits |= 1 << frame;
  }
  return bits;
}

class ReplacerSubject final : public Subject {
 public:
  ReplacerSubject(std::unique_ptr<ReplacerModel> model, int frames, Run* run)
      : model_(std::move(model)), run_(run), pages_(frames, kNoPage) {}

  std::string Setting() const override { return model_->Setting(); }

  std::string Describe(const Operation& operation) const override {
    if (operation.kind == kLoad || operation.kind == kHit) {
      return fmt::format("{}(frame {})", operation.kind == kLoad ? "RecordLoad" : "RecordHit",
                         FrameOf(operation));
    }
    std::string pinned;
    for (frame_id_t frame = 0; frame < pages_.size(); ++frame) {
      pinned += IsPinned(operation.a, frame) ? fmt::format(" {}", frame) : "";
    }
    return fmt::format("ChooseVictim({}){}", pinned.empty() ? "" : "pinned:" + pinned,
                       operation.kind == kEvict ? ", then RecordLoad on the victim" : "");
  }

  std::vector<Panel> Draw() override {
    if (!before_choice_.empty()) {
      return before_choice_;
    }
    Panel panel{"What the replacer should know"};
    for (frame_id_t frame = 0; frame < pages_.size(); ++frame) {
      Box& box = panel.boxes.emplace_back(Box{fmt::format("frame {}", frame)});
      box.lines = {pages_[frame] == kNoPage ? "never loaded"
                                            : fmt::format("page {}", pages_[frame])};
      box.pointer = model_->PointerAt(frame);
      if (pages_[frame] != kNoPage) {
        model_->Draw(frame, &box);
      }
      if (IsPinned(pinned_, frame)) {
        box.flags.emplace_back("pinned");
      }
    }
    return {panel};
  }

  void Start() override {
    run_->Watch([&] { replacer_ = model_->MakeReplacer(); });
  }

  std::string Perform(const Operation& operation) override {
    if (operation.kind == kLoad) {
      LoadInto(FrameOf(operation));
      return "";
    }
    if (operation.kind == kHit) {
      return HitIn(FrameOf(operation));
    }
    const std::optional<frame_id_t> victim = ChooseVictim(operation.a);
    if (victim && operation.kind == kEvict) {
      LoadInto(*victim);
    }
    return NameOfVictim(victim);
  }

  void Finish() override {
    run_->Watch([&] { replacer_.reset(); });
  }

 private:
  static bool IsPinned(int bits, frame_id_t frame) { return (bits >> frame & 1) != 0; }
  static std::string NameOfVictim(std::optional<frame_id_t> victim) {
    return victim ? fmt::format("frame {}", *victim) : "nothing";
  }
  frame_id_t FrameOf(const Operation& operation) const { return operation.a % pages_.size(); }

  void LoadInto(frame_id_t frame) {
    pages_[frame] = ++last_page_;
    model_->Note(LogEntry::Kind::kLoad, frame);
    run_->Watch([&] { replacer_->RecordLoad(frame, last_page_); });
  }

  std::string HitIn(frame_id_t frame) {
    if (pages_[frame] == kNoPage) {
      return "skipped";
    }
    model_->Note(LogEntry::Kind::kHit, frame);
    run_->Watch([&] { replacer_->RecordHit(frame); });
    return "";
  }

  void RequireLoaded(frame_id_t frame, std::string_view deed) {
    if (frame >= pages_.size()) {
      run_->Fail("no_such_frame", fmt::format("{} frame {}, which does not exist", deed, frame));
    }
    if (pages_[frame] == kNoPage) {
      run_->Fail("unloaded_frame", fmt::format("{} frame {}, which never had a page", deed, frame));
    }
  }

  std::optional<frame_id_t> ChooseVictim(int pinned) {
    pinned_ = pinned;
    const auto is_evictable = [&](frame_id_t frame) {
      const Scheduler::Scope ours(nullptr);
      RequireLoaded(frame, "is_evictable was asked about");
      return !IsPinned(pinned, frame);
    };
    const auto victim = run_->Watch([&] { return replacer_->ChooseVictim(is_evictable); });
    if (victim) {
      RequireLoaded(*victim, "ChooseVictim returned");
      if (IsPinned(pinned, *victim)) {
        run_->Fail("pinned_victim",
                   fmt::format("ChooseVictim returned frame {}, which is not evictable", *victim));
      }
    }

    std::vector<frame_id_t> candidates;
    for (frame_id_t frame = 0; frame < pages_.size(); ++frame) {
      if (pages_[frame] != kNoPage && !IsPinned(pinned, frame)) {
        candidates.push_back(frame);
      }
    }
    before_choice_ = run_->IsRecording() ? Draw() : std::vector<Panel>();
    if (const auto expected = model_->Choose(candidates); victim != expected) {
      run_->Fail(Finding({victim ? "wrong_victim" : "no_victim_found", false},
                         fmt::format("ChooseVictim returned {}, and should return {}",
                                     NameOfVictim(victim), NameOfVictim(expected))));
    }
    before_choice_.clear();
    pinned_ = 0;
    return victim;
  }

  std::unique_ptr<ReplacerModel> model_;
  Run* run_;
  std::unique_ptr<Replacer> replacer_;
  std::vector<page_id_t> pages_;  // Of each frame.
  page_id_t last_page_ = kNoPage;
  int pinned_ = 0;
  /// A wrong choice is shown with the state from which it was made.
  std::vector<Panel> before_choice_;
};

Operations RandomOperations(Choices& choices, int frames) {
  Operations operations;
  for (int frame = 0; frame < frames; ++frame) {
    if (!choices.OneIn(5)) {
      operations.push_back(Load(frame));
    }
  }
  for (size_t count = 10 + choices.Below(30); count > 0; --count) {
    const int kind = choices.From<int>({kHit, kHit, kHit, kEvict, kEvict, kEvict, kChoose, kLoad});
    const bool names_frame = kind == kLoad || kind == kHit;
    const size_t range = names_frame ? frames : 1 << frames;
    const bool pins_nothing = !names_frame && choices.OneIn(2);
    operations.push_back({kind, pins_nothing ? 0 : static_cast<int>(choices.Below(range))});
  }
  return operations;
}

using ModelMaker = std::unique_ptr<ReplacerModel> (*)(const std::vector<int>&, const std::string&);

Component ComponentOf(std::vector<Component::Range> sizes, ModelMaker make_model,
                      const std::vector<std::string>& mistakes) {
  const auto maker = [=](const std::string& mistake) -> Component::Maker {
    return [=](const std::vector<int>& chosen, Run* run) {
      return std::make_unique<ReplacerSubject>(make_model(chosen, mistake), chosen[0], run);
    };
  };
  Component component{std::move(sizes), kKinds, 0, maker("")};
  for (const std::string& mistake : mistakes) {
    component.misconceptions.push_back({mistake, maker(mistake)});
  }
  component.sample = [ranges = component.sizes](Choices& choices) {
    Script script;
    for (const auto& [least, most] : ranges) {
      script.sizes.push_back(least + static_cast<int>(choices.Below(most - least + 1)));
    }
    script.before = RandomOperations(choices, script.sizes[0]);
    return script;
  };
  return component;
}

}  // namespace

const Component& Clock() {
  const auto make_model = [](const std::vector<int>& sizes, const std::string& mistake) {
    return MakeClockModel(sizes[0], mistake);
  };
  static const Component kClock = ComponentOf({{1, kMostFrames}}, make_model, ClockMistakes());
  return kClock;
}

const Component& LruK() {
  const auto make_model = [](const std::vector<int>& sizes, const std::string& mistake) {
    return MakeLruKModel(sizes[0], sizes[1], mistake);
  };
  static const Component kLruK =
      ComponentOf({{1, kMostFrames}, {1, 4}}, make_model, LruKMistakes());
  return kLruK;
}

Operation Load(int frame) { return {kLoad, frame}; }
Operation Hit(int frame) { return {kHit, frame}; }
Operation Choose(std::initializer_list<int> pinned) { return {kChoose, BitsOf(pinned)}; }
Operation Evict(std::initializer_list<int> pinned) { return {kEvict, BitsOf(pinned)}; }

void CheckAtRandom(const Component& component) {
  CheckRandomScripts(component, 200, component.sample);
}

}  // namespace tuff::grading::replacers
