// The B+tree under the scheduler. Finds, inserts and erases must be linearizable, a scan must keep
// its own promise, nobody may wait for ever, and the invariants must hold at the end.

#include <gtest/gtest.h>

#include <array>

#include "common/error.h"
#include "grading/scripts/script_report.h"
#include "grading/scripts/search.h"
#include "support/random.h"
#include "support/tree_rig.h"

namespace tuff::grading {
namespace {

enum TreeCall { kInsertKey, kEraseKey, kFindKey, kScanUp, kScanDown, kCheckTree };

constexpr int kKeyLimit = 64;
constexpr int kAmpleFrames = 32;

/// The sizes are the most keys in a node, the frames, and how many of the even keys it starts with.
class TreeSubject final : public Subject {
 public:
  TreeSubject(const std::vector<int>& sizes, Run* run)
      : max_keys_(sizes[0]), frames_(sizes[1]), loaded_(sizes[2]), run_(run) {}

  std::string Setting() const override {
    return fmt::format("{} even keys, {} to a node, in {} frames.", loaded_, max_keys_, frames_);
  }
  std::string Describe(const Operation& operation) const override {
    constexpr std::array kNames = {"insert", "erase", "find", "scan from", "scan below", "check"};
    return fmt::format("{} {}", kNames.at(operation.kind), KeyOf(operation.a));
  }
  std::vector<Panel> Draw() override { return {}; }

  void Start() override {
    rig_.emplace(TreeOptions{1, static_cast<size_t>(max_keys_)}, frames_);
    TreeModel entries;
    for (int i = 0; i < loaded_; ++i) {
      const int key = 2 * i;
      entries.emplace(KeyOf(key), ".");
      keys_.at(key).is_present = true;
    }
    rig_->BulkLoad(entries);
  }
  Operations Closing() const override { return {{kCheckTree}}; }
  void Finish() override { rig_.reset(); }

  std::string Perform(const Operation& operation) override {
    const std::string key = KeyOf(operation.a);
    BPlusTree& tree = rig_->tree;
    try {
      switch (operation.kind) {
        case kInsertKey:
          return Change(operation.a, [&] { return tree.Insert(key, "."); });
        case kEraseKey:
          return Change(operation.a, [&] { return tree.Erase(key); });
        case kFindKey:
          return run_->Watch([&] { return tree.Find(key); }) ? "yes" : "no";
        case kCheckTree:
          return Check();
        default:
          return Scan(operation.a, operation.kind == kScanUp);
      }
    } catch (const Error& error) {
      if (error.GetCode() != ErrorCode::kPoolExhausted ||
          frames_ >= 4 * (run_->ThreadCount() - 1)) {
        throw;
      }
      return "no frame";
    }
  }

  ModelState FirstState() const override {
    ModelState present(kKeyLimit);
    for (int key = 0; key < 2 * loaded_; key += 2) {
      present[key] = 1;
    }
    return present;
  }
  bool Accepts(ModelState* state, const Operation& operation,
               const std::string& result) const override {
    if (operation.kind > kFindKey || result == "no frame") {
      return true;
    }
    const bool was_present = state->at(operation.a) != 0;
    if (operation.kind != kFindKey) {
      state->at(operation.a) = operation.kind == kInsertKey ? 1 : 0;
    }
    return (result == "yes") == (operation.kind == kInsertKey ? !was_present : was_present);
  }

 private:
  struct KeyState {
    bool is_present = false;  // Right whenever no change to the key is running.
    int changes_begun = 0;
    int changes_ended = 0;
  };

  static std::string KeyOf(int number) { return fmt::format("{:02}", number); }

  std::string Change(int number, FunctionRef<bool()> change) {
    KeyState& key = keys_.at(number);
    ++key.changes_begun;
    const bool changed = run_->Watch(change);  // If it throws, scans expect nothing of the key.
    key.is_present = key.is_present != changed;
    ++key.changes_ended;
    return changed ? "yes" : "no";
  }

  std::string Scan(int start, bool up) {
    const std::array<KeyState, kKeyLimit> before = keys_;
    std::vector<int> seen;
    const auto visit = [&](TreeEntry entry) {
      seen.push_back(std::stoi(std::string(entry.key)));
      return true;
    };
    run_->Watch([&] {
      up ? rig_->tree.ScanForward(KeyOf(start), visit)
         : rig_->tree.ScanBackward(KeyOf(start), visit);
    });

    auto next = seen.begin();
    for (int key = up ? start : start - 1; key >= 0 && key < kKeyLimit; key += up ? 1 : -1) {
      const bool was_seen = next != seen.end() && *next == key;
      next += was_seen ? 1 : 0;
      const bool was_still = before.at(key).changes_ended == keys_.at(key).changes_begun;
      if (was_still && was_seen != before.at(key).is_present) {
        run_->Fail("", fmt::format("the scan is wrong about key {}", key));
      }
    }
    if (next != seen.end()) {
      run_->Fail("", fmt::format("the scan has key {} out of place", *next));
    }
    return fmt::format("{} keys", seen.size());
  }

  std::string Check() {
    if (const std::string faults = rig_->Faults(); !faults.empty()) {
      run_->Fail("", faults);
    }
    const TreeModel found = rig_->Contents();
    for (int key = 0; key < kKeyLimit; ++key) {
      if (found.contains(KeyOf(key)) != keys_.at(key).is_present) {
        run_->Fail("", fmt::format("the tree is wrong about key {}", key), rig_->Draw());
      }
    }
    return "";
  }

  const int max_keys_;
  const int frames_;
  const int loaded_;
  Run* const run_;
  std::optional<TreeRig> rig_;
  std::array<KeyState, kKeyLimit> keys_{};
};

class TreeSchedulesTest : public testing::Test {
 protected:
  void SetUp() override {
    if (!Scheduler::kIsAvailable) {
      GTEST_SKIP() << "a release build has no scheduler";
    }
  }

  void Explore(const Script& script, Budget budget = {.systematic_runs = 200, .seeded_runs = 60}) {
    const int effort = IsFullRun() ? 50 : 1;
    budget.systematic_runs = Rounds(effort * budget.systematic_runs);
    budget.seeded_runs = Rounds(effort * budget.seeded_runs);
    Searcher searcher(&trees_, 0);
    if (const std::optional<Failure> failure = searcher.Search(script, budget, ++seed_)) {
      std::vector<Step> steps;
      searcher.Try(script, failure->switches, [&](Step step) { steps.push_back(std::move(step)); });
      FAIL() << failure->finding.summary << "\n"
             << failure->finding.evidence << "\n"
             << DescribeRun(trees_, script, steps);
    }
  }

  static Operations Erasing(const std::vector<int>& keys) {
    Operations operations;
    for (const int key : keys) {
      operations.push_back({kEraseKey, key});
    }
    return operations;
  }

  const Component trees_{{{3, 5}, {4, kAmpleFrames}, {0, kKeyLimit / 2}},
                         kCheckTree + 1,
                         kCheckTree,
                         [](const std::vector<int>& sizes, grading::Run* run) {
                           return std::make_unique<TreeSubject>(sizes, run);
                         }};
  uint64_t seed_ = 0;
};

TEST_F(TreeSchedulesTest, TwoWritersRaceToSplitTheRoot) {
  Explore({{3, kAmpleFrames, 3}, {}, {{{kInsertKey, 1}}, {{kInsertKey, 3}, {kFindKey, 4}}}});
  Explore({{3, kAmpleFrames, 12}, {}, {{{kInsertKey, 1}}, {{kInsertKey, 21}}}});
}

TEST_F(TreeSchedulesTest, TwoWritersRaceForALeafsLastPlaceAndForOneKey) {
  Explore({{3, kAmpleFrames, 6}, Erasing({2}), {{{kInsertKey, 1}}, {{kInsertKey, 3}}}});
  Explore({{3, kAmpleFrames, 6}, {}, {{{kInsertKey, 1}}, {{kInsertKey, 1}, {kEraseKey, 1}}}});
}

TEST_F(TreeSchedulesTest, AReaderMeetsASplitThatPropagates) {
  for (const int kind : {kFindKey, kScanUp, kScanDown}) {
    Explore({{3, kAmpleFrames, 12}, {}, {{{kInsertKey, 13}}, {{kind, 16}}}});
  }
}

TEST_F(TreeSchedulesTest, AScanMeetsABorrowOrAMerge) {
  for (const Operation scan : {Operation{kScanUp, 0}, Operation{kScanDown, 20}}) {
    Explore({{3, kAmpleFrames, 9}, Erasing({6, 8}), {{{kEraseKey, 10}}, {scan}}});
    Explore({{3, kAmpleFrames, 9}, Erasing({0, 2}), {{{kEraseKey, 4}}, {scan}}});
    Explore({{3, kAmpleFrames, 9}, Erasing({0, 6, 8}), {{{kEraseKey, 10}}, {scan}}});
  }
}

TEST_F(TreeSchedulesTest, TheRootLosesALevelUnderOthers) {
  // What is left is [[[00] 06 [06] 12 [12]] 18 [[18] 24 [24]]], less key 12.
  const Operations thinned = Erasing({2, 4, 8, 10, 14, 16, 20, 22, 26, 28, 12});
  for (const Operation other : {Operation{kEraseKey, 0}, Operation{kInsertKey, 19},
                                Operation{kScanUp, 0}, Operation{kScanDown, 30}}) {
    Explore({{3, kAmpleFrames, 15}, thinned, {{{kEraseKey, 24}}, {other}}});
  }
}

TEST_F(TreeSchedulesTest, RandomScriptsAlsoInPoolsThatRunOut) {
  Random random(1);
  for (int round = 0; round < Rounds(IsFullRun() ? 600 : 60) && !HasFailure(); ++round) {
    const int loaded = 3 + random.Below(kKeyLimit / 2 - 3);
    Script script{{3 + random.Below(2), random.Pick(std::array{5, 12, kAmpleFrames}), loaded}, {}};
    const bool shrinking = random.OneIn(2);
    for (int key = 0; shrinking && key < 2 * loaded; key += 2) {
      if (!random.OneIn(3)) {
        script.before.push_back({kEraseKey, key});
      }
    }
    const int first = random.Below(loaded);
    const auto near = [&] { return 2 * std::min(first + random.Below(8), loaded - 1); };
    script.threads.resize(3);
    for (Operations& thread : script.threads) {
      for (int i = 0; i < 3; ++i) {
        const Operation change =
            shrinking ? Operation{kEraseKey, near()} : Operation{kInsertKey, near() + 1};
        thread.push_back(random.OneIn(3) ? Operation{random.Below(kCheckTree), near()} : change);
      }
    }
    Explore(script, {.systematic_runs = 0, .seeded_runs = 9});
  }
}

}  // namespace
}  // namespace tuff::grading
