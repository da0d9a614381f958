#include <array>

#include "buffer/page_guard.h"
#include "common/format.h"
#include "common/text.h"
#include "grading/extensions/buffer/frame_picture.h"
#include "grading/extensions/buffer/guards.h"
#include "grading/harness/report/stack_report.h"

namespace tuff::grading::guards {
namespace {

enum Kind {
  kReadCounter,
  kRaiseCounter,
  kOpen,
  kDestroy,
  kRelease,
  kConstruct,
  kAssign,
  kUse,
  kKinds
};

constexpr int kFrames = 2;
constexpr int kOfOneType = 3;
// What a variable holds, if not the guard of a frame.
constexpr int kNoGuard = -2;
constexpr int kEmpty = -1;
constexpr Field<int> kCounter{0};

int TargetOf(const Operation& operation) { return operation.a % kVariables; }
bool Writes(int variable) { return variable >= kW0; }
int SourceOf(const Operation& operation) {
  return operation.b % kOfOneType + (Writes(TargetOf(operation)) ? kW0 : kR0);
}
std::string NameOfVariable(int variable) {
  return fmt::format("{}{}", Writes(variable) ? "w" : "r", variable % kOfOneType);
}

/// Who holds a frame.
struct Holding {
  int pins = 0;
  int readers = 0;
  bool has_writer = false;
  bool is_dirty = false;

  int Latches() const { return readers + (has_writer ? 1 : 0); }
  bool operator==(const Holding&) const = default;
  std::string ToString() const {
    return fmt::format("{}, {} and {} writer, and is {}", Counted(pins, "pin"),
                       Counted(readers, "reader"), has_writer ? "a" : "no",
                       is_dirty ? "dirty" : "clean");
  }
};

const char* HintFor(const Operation& operation, const Holding& found, const Holding& expected) {
  if (found.is_dirty != expected.is_dirty) {
    return found.is_dirty ? "dirty_without_change" : "change_not_marked";
  }
  const bool latch_remains = found.Latches() > expected.Latches();
  switch (operation.kind) {
    case kOpen:
      if (found.pins != expected.pins) {
        return "guard_loses_pin";
      }
      return found.Latches() < expected.Latches() ? "guard_takes_no_latch" : "wrong_latch_mode";
    case kConstruct:
      return "move_is_not_a_handover";
    case kAssign:
      if (TargetOf(operation) == SourceOf(operation)) {
        return "self_assignment";
      }
      return latch_remains || found.pins > expected.pins ? "assignment_keeps_old_page"
                                                         : "move_is_not_a_handover";
    case kUse:
      return "unlatch_keeps_the_pin";
    default:
      return latch_remains ? "latch_not_released" : "pin_not_released";
  }
}

class GuardSubject final : public Subject {
 public:
  explicit GuardSubject(Run* run) : run_(run), frames_(kFrames) { held_.fill(kNoGuard); }

  std::string Setting() const override { return "Guards on two frames, with no pool."; }

  std::string Describe(const Operation& operation) const override {
    const std::string name = NameOfVariable(TargetOf(operation));
    const char* type = Writes(TargetOf(operation)) ? "WritePageGuard" : "ReadPageGuard";
    switch (operation.kind) {
      case kReadCounter:
        return fmt::format("Read a counter in frame {}", operation.a % kFrames);
      case kRaiseCounter:
        return fmt::format("Add 1 to a counter in frame {}", operation.a % kFrames);
      case kOpen:
        return fmt::format("{} {}(a pin on frame {});", type, name, operation.b % kFrames);
      case kDestroy:
        return name + " is destroyed";
      case kRelease:
        return name + ".Release();";
      case kConstruct:
        return fmt::format("{} {}(std::move({}));", type, name,
                           NameOfVariable(SourceOf(operation)));
      case kAssign:
        return fmt::format("{} = std::move({});", name, NameOfVariable(SourceOf(operation)));
      default:
        return Writes(TargetOf(operation)) ? name + ".MutableData();"
                                           : fmt::format("pin = std::move({}).Unlatch();", name);
    }
  }

  std::vector<Panel> Draw() override {
    Panel variables{"What each guard should hold"};
    for (int variable = 0; variable < kVariables; ++variable) {
      if (const int frame = held_[variable]; frame != kNoGuard) {
        variables.boxes.push_back({NameOfVariable(variable),
                                   {frame == kEmpty ? "nothing" : fmt::format("frame {}", frame)}});
      }
    }
    return {DrawFrames(&frames_, *run_), variables};
  }

  std::string NameOf(const void* object) override { return NameInFrames(&frames_, object); }

  void Start() override {
    SetNullPointerHint("empty_guard_used");
    for (page_id_t page_id = 1; page_id <= kFrames; ++page_id) {
      frames_.Add()->SetPageId(page_id);
    }
  }

  std::string Perform(const Operation& operation) override {
    if (operation.kind == kReadCounter || operation.kind == kRaiseCounter) {
      return UseCounter(operation.kind == kRaiseCounter, operation.a % kFrames);
    }
    if (!MakesSense(operation)) {
      return "skipped";
    }
    current_ = operation;
    if (Writes(TargetOf(operation))) {
      Apply(operation, &writers_);
    } else {
      Apply(operation, &readers_);
    }
    handed_over_ = kEmpty;
    for (int frame = 0; frame < kFrames; ++frame) {
      if (const Holding found = Found(frame), expected = Expected(frame); found != expected) {
        run_->Fail(
            HintFor(operation, found, expected),
            fmt::format("frame {} is not held as it should be", frame),
            fmt::format("It has    {}.\nExpected: {}.\n", found.ToString(), expected.ToString()));
      }
    }
    return "";
  }

  Operations Closing() const override {
    Operations closing;
    for (int variable = 0; variable < kVariables; ++variable) {
      if (held_[variable] != kNoGuard) {
        closing.push_back({kDestroy, variable});
      }
    }
    return closing;
  }

  void Finish() override {}

  void BeforeStep() override {
    for (int frame = 0; frame < kFrames; ++frame) {
      const Holding found = Found(frame);
      if (found.Latches() > found.pins) {
        run_->Fail("latch_without_pin", fmt::format("frame {} is latched without a pin", frame));
      }
      if (frame == handed_over_ && current_.kind == kUse && found.pins == 0) {
        run_->Fail("unlatch_keeps_the_pin",
                   fmt::format("frame {} is without a pin for a moment", frame));
      }
      if (frame == handed_over_ && current_.kind != kUse && found.Latches() == 0) {
        const bool is_self = TargetOf(current_) == SourceOf(current_);
        run_->Fail(is_self ? "self_assignment" : "move_is_not_a_handover",
                   fmt::format("frame {}'s latch is released during the move", frame));
      }
    }
  }

  void Diagnose(Finding* finding) override {
    std::string& hint_id = finding->diagnosis.hint_id;
    const bool is_move = current_.kind == kConstruct || current_.kind == kAssign;
    if (hint_id == "waits_for_itself") {
      hint_id = is_move ? "move_is_not_a_handover" : "wrong_latch_mode";
    } else if (hint_id == "unlocked_in_wrong_mode") {
      hint_id = "wrong_latch_mode";
    } else if (hint_id == "unlocked_but_not_held") {
      hint_id = "released_twice";
    } else if (hint_id == "null_pointer") {
      hint_id = "empty_guard_used";
    } else if (hint_id == "data_race") {
      hint_id = "guard_takes_no_latch";
    }
  }

  ModelState FirstState() const override { return ModelState(kFrames); }

  bool Accepts(ModelState* counters, const Operation& operation,
               const std::string& result) const override {
    if (operation.kind > kRaiseCounter || result == "skipped") {
      return true;
    }
    int& counter = (*counters)[operation.a % kFrames];
    counter += operation.kind == kRaiseCounter ? 1 : 0;
    return result == std::to_string(counter);
  }

 private:
  template <typename Guard>
  using Variables = std::array<std::optional<Guard>, kOfOneType>;

  PagePin PinOn(int frame) { return PagePin(frames_.At(frame)); }

  Holding Found(int frame) {
    const SyncObject& latch = run_->LockAt(&frames_.At(frame)->GetLatch());
    Holding found{static_cast<int>(frames_.At(frame)->PinCount()), 0, latch.writer >= 0,
                  frames_.At(frame)->IsDirty()};
    for (const int shares : latch.shares) {
      found.readers += shares;
    }
    return found;
  }

  Holding Expected(int frame) const {
    Holding expected{.is_dirty = is_dirty_[frame]};
    for (int variable = 0; variable < kVariables; ++variable) {
      if (held_[variable] == frame) {
        expected.has_writer = Writes(variable);
        expected.readers += Writes(variable) ? 0 : 1;
      }
    }
    expected.pins = expected.Latches() + kept_pin_counts_[frame];
    return expected;
  }

  bool MakesSense(const Operation& operation) const {
    const int target = held_[TargetOf(operation)];
    switch (operation.kind) {
      case kOpen: {
        const Holding others = Expected(operation.b % kFrames);
        return target == kNoGuard && !others.has_writer &&
               (others.readers == 0 || !Writes(TargetOf(operation)));
      }
      case kConstruct:
        return target == kNoGuard && held_[SourceOf(operation)] != kNoGuard;
      case kAssign:
        return target != kNoGuard && held_[SourceOf(operation)] != kNoGuard;
      case kUse:
        return target >= 0;
      default:
        return target != kNoGuard;
    }
  }

  template <typename Guard>
  void Apply(const Operation& operation, Variables<Guard>* variables) {
    std::optional<Guard>& guard = (*variables)[TargetOf(operation) % kOfOneType];
    std::optional<Guard>& source = (*variables)[SourceOf(operation) % kOfOneType];
    int& held = held_[TargetOf(operation)];
    if (operation.kind == kOpen) {
      held = operation.b % kFrames;
      PagePin pin = PinOn(held);
      run_->Watch([&] { guard.emplace(std::move(pin)); });
    } else if (operation.kind == kDestroy) {
      held = kNoGuard;
      run_->Watch([&] { guard.reset(); });
    } else if (operation.kind == kRelease) {
      held = kEmpty;
      run_->Watch([&] { guard->Release(); });
    } else if (operation.kind == kUse) {
      UseGuard(&*guard, &held);
    } else {
      handed_over_ = std::exchange(held_[SourceOf(operation)], kEmpty);
      held = handed_over_;
      // This constructs the guard if the variable has none, and otherwise assigns to it.
      run_->Watch([&] { guard = std::move(*source); });
    }
  }

  void UseGuard(ReadPageGuard* guard, int* held) {
    const int frame = std::exchange(*held, kEmpty);
    handed_over_ = frame;
    ++kept_pin_counts_[frame];
    kept_pins_.push_back(run_->Watch([&] { return std::move(*guard).Unlatch(); }));
    if (kept_pins_.back().GetFrame() != frames_.At(frame)) {
      run_->Fail("unlatch_keeps_the_pin", "Unlatch did not return a pin on the guard's frame");
    }
  }

  void UseGuard(WritePageGuard* guard, const int* held) {
    is_dirty_[*held] = true;
    if (run_->Watch([&] { return guard->MutableData(); }) != frames_.At(*held)->Data()) {
      run_->Fail("wrong_bytes", "MutableData did not return the frame's bytes");
    }
  }

  std::string UseCounter(bool raises, int frame) {
    if (Expected(frame).Latches() > 0) {
      return "skipped";
    }
    const auto use = [&](const char* bytes, char* changeable) {
      const Scheduler::Scope ours(nullptr);
      run_->Touch(bytes, sizeof(int), raises);
      const int counter = kCounter.Get(bytes) + (raises ? 1 : 0);
      run_->Pause(bytes);
      if (raises) {
        kCounter.Set(changeable, counter);
      }
      return counter;
    };
    is_dirty_[frame] = is_dirty_[frame] || raises;
    return std::to_string(run_->Watch([&] {
      if (!raises) {
        return use(ReadPageGuard(PinOn(frame)).Data(), nullptr);
      }
      WritePageGuard guard(PinOn(frame));
      return use(guard.Data(), guard.MutableData());
    }));
  }

  Run* run_;
  FrameArray frames_;
  std::vector<PagePin> kept_pins_;
  Variables<ReadPageGuard> readers_;
  Variables<WritePageGuard> writers_;

  // The model.
  std::array<int, kVariables> held_{};
  std::array<int, kFrames> kept_pin_counts_{};
  std::array<bool, kFrames> is_dirty_{};
  Operation current_;
  int handed_over_ = kEmpty;  // The frame whose pin is being passed on.
};

}  // namespace

const Component& Guards() {
  static const Component kGuards{{}, kKinds, kOpen, [](const std::vector<int>&, Run* run) {
                                   return std::make_unique<GuardSubject>(run);
                                 }};
  return kGuards;
}

Operation Open(Variable variable, int frame) { return {kOpen, variable, frame}; }
Operation Destroy(Variable variable) { return {kDestroy, variable}; }
Operation Release(Variable variable) { return {kRelease, variable}; }
Operation MoveConstruct(Variable to, Variable from) { return {kConstruct, to, from % kOfOneType}; }
Operation MoveAssign(Variable to, Variable from) { return {kAssign, to, from % kOfOneType}; }
Operation Use(Variable variable) { return {kUse, variable}; }
Operation ReadCounter(int frame) { return {kReadCounter, frame}; }
Operation RaiseCounter(int frame) { return {kRaiseCounter, frame}; }

Script RandomScript(Choices& choices) {
  Script script;
  for (int count = 0; count < 50; ++count) {
    script.before.push_back(
        {choices.From<int>({kOpen, kOpen, kDestroy, kRelease, kConstruct, kAssign, kAssign, kUse}),
         static_cast<int>(choices.Below(kVariables)), static_cast<int>(choices.Below(kVariables))});
  }
  return script;
}

}  // namespace tuff::grading::guards
