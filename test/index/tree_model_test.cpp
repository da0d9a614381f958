// Seeded random operations on a tree alone, and on a std::map that says what it should hold. The
// pool has 8 frames, unless a test says otherwise.

#include <algorithm>
#include <atomic>
#include <set>
#include <thread>

#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/random.h"
#include "support/tree_rig.h"

namespace tuff {
namespace {

/// How long the keys of a tree are.
enum class KeySizes {
  kShort,
  kLongest,
  kAny,       ///< From 0 to the limit.
  kExtremes,  ///< Runs of the shortest and of the longest, so that separators change greatly.
};

struct TreeShape {
  const char* name;
  TreeOptions options;
  KeySizes sizes;
  size_t entries;
  size_t height_to_reach;
};

void PrintTo(const TreeShape& shape, std::ostream* out) { *out << shape.name; }

class TreeModelTest : public testing::TestWithParam<TreeShape> {
 protected:
  /// Long keys differ only at their ends, so that separators cannot be shortened.
  static std::string DrawKey(Random* random) {
    const TreeShape& shape = GetParam();
    const size_t longest = shape.options.MaxKeySize();
    const int number = random->Below(4 * shape.entries);
    std::string digits = std::to_string(number);
    switch (shape.sizes) {
      case KeySizes::kShort:
        return digits;
      case KeySizes::kLongest:
        return fmt::format("{:>{}}", digits, longest);
      case KeySizes::kAny:
        return number == 0 ? "" : fmt::format("{:>{}}", digits, 1 + random->Below(longest));
      case KeySizes::kExtremes:
        break;
    }
    const std::string run = fmt::format("{:04}", number / 24);
    return run + fmt::format("{:>{}}", digits, number / 24 % 4 == 0 ? 1 : longest - run.size());
  }
  static std::string DrawPayload(Random* random) {
    std::string payload(GetParam().options.payload_size, static_cast<char>(random->Below(256)));
    return payload;
  }
  TreeModel DrawEntries(size_t count) {
    TreeModel entries;
    while (entries.size() < count) {
      entries.emplace(DrawKey(&random_), DrawPayload(&random_));
    }
    return entries;
  }

  /// One insert or erase, on the tree and then on the model. `attempt` makes the call.
  void Change(bool growing, FunctionRef<void(FunctionRef<void()>)> attempt) {
    std::string key = DrawKey(&random_);
    bool changed = false;
    if (random_.OneIn(5) != growing) {
      const std::string payload = DrawPayload(&random_);
      attempt([&] { changed = rig_.tree.Insert(key, payload); });
      ASSERT_EQ(changed, model_.emplace(key, payload).second);
      return;
    }
    if (!model_.empty() && !random_.OneIn(10)) {
      key = random_.Pick(model_).first;
    }
    attempt([&] { changed = rig_.tree.Erase(key); });
    ASSERT_EQ(changed, model_.erase(key) == 1);
  }

  /// Grows the tree to `size` entries, and then empties it. Returns the greatest height.
  size_t GrowAndShrink(size_t size, FunctionRef<void(FunctionRef<void()>)> attempt) {
    size_t height = 0;
    for (const bool growing : {true, false}) {
      while (model_.size() != (growing ? size : 0) && !HasFailure()) {
        Change(growing, attempt);
        if (random_.OneIn(static_cast<int>(1 + model_.size() / 8))) {
          ExpectAsModel();
          ExpectRandomReadsAsModel();
        }
      }
      height = std::max(height, rig_.tree.Height());
      ExpectAsModel();
    }
    EXPECT_EQ(rig_.NodeCount(), 1);
    return height;
  }

  void ExpectAsModel() {
    ASSERT_EQ(rig_.Faults(), "");
    ASSERT_TRUE(rig_.Contents() == model_);
  }

  void ExpectRandomReadsAsModel() {
    const std::string key =
        model_.empty() || random_.OneIn(2) ? DrawKey(&random_) : random_.Pick(model_).first;
    const auto at = model_.lower_bound(key);
    EXPECT_EQ(rig_.tree.Find(key), model_.contains(key) ? std::optional(at->second) : std::nullopt);

    using Entries = std::vector<std::pair<std::string, std::string>>;
    const size_t wanted = 1 + random_.Below(model_.size() + 1);
    Entries found;
    const auto collect = [&](TreeEntry entry) {
      found.emplace_back(entry.key, entry.payload);
      return found.size() < wanted;
    };
    const auto expect_found = [&](Entries expected) {
      expected.resize(std::min(expected.size(), wanted));
      EXPECT_TRUE(std::exchange(found, {}) == expected);
    };
    rig_.tree.ScanForward(key, collect);
    expect_found({at, model_.end()});
    rig_.tree.ScanBackward(key, collect);
    expect_found({std::reverse_iterator(at), model_.rend()});
    rig_.tree.ScanBackward(std::nullopt, collect);
    expect_found({model_.rbegin(), model_.rend()});
  }

  /// Repeats `call`, with one more free frame each time, until it succeeds.
  void WithFewestFrames(FunctionRef<void()> call) {
    for (size_t free_frames = 0; ThrowsError(ErrorCode::kPoolExhausted, "", [&] {
           const FrameHog hog(&rig_.allocator, free_frames);
           call();
         });) {
      ASSERT_LE(++free_frames, 4);
      if (free_frames > 2) {
        ExpectAsModel();
      }
    }
  }

  /// Repeats `call`, with a later read or write failing each time, until it succeeds.
  void WithFailingStore(FunctionRef<void()> call) {
    for (int calls = random_.Below(3); !HasFailure(); calls += 1 + random_.Below(3)) {
      rig_.store.FailAfter(calls);
      const bool failed = ThrowsError(ErrorCode::kIo, "simulated", call);
      rig_.store.FailAfter(-1);
      if (!failed) {
        return;
      }
      ExpectAsModel();
    }
  }

  Random random_{GetParam().entries};
  TreeRig rig_{GetParam().options};
  TreeModel model_;
};

TEST_P(TreeModelTest, HoldsWhatTheModelHolds) {
  for (int round = 0; round < Rounds(IsFullRun() ? 30 : 2); ++round) {
    EXPECT_GE(GrowAndShrink(GetParam().entries, [](FunctionRef<void()> call) { call(); }),
              GetParam().height_to_reach);
  }
}

TEST_P(TreeModelTest, NeedsFourFramesAndChangesNoEntryWithFewer) {
  GrowAndShrink(GetParam().entries / 4, [&](FunctionRef<void()> call) { WithFewestFrames(call); });
}

TEST_P(TreeModelTest, AFailedReadOrWriteChangesNoEntry) {
  GrowAndShrink(GetParam().entries / 4, [&](FunctionRef<void()> call) { WithFailingStore(call); });
}

TEST_P(TreeModelTest, BulkLoadsAnyNumberOfEntries) {
  for (size_t count = 0; count <= GetParam().entries; count += count < 40 ? 1 : count / 3) {
    TreeRig fresh(GetParam().options);
    const TreeModel entries = DrawEntries(count);
    ASSERT_TRUE(fresh.BulkLoad(entries));
    ASSERT_EQ(fresh.Faults(), "") << count;
    ASSERT_TRUE(fresh.Contents() == entries) << count;
  }
}

TEST_P(TreeModelTest, AFailedBulkLoadLeavesTheTreeEmptyAndAPackedTreeCanBeEmptied) {
  const TreeModel entries = DrawEntries(GetParam().entries / 4);
  WithFailingStore([&] { rig_.BulkLoad(entries); });
  model_ = entries;
  GrowAndShrink(entries.size(), [](FunctionRef<void()> call) { call(); });

  const TreeModel more = DrawEntries(GetParam().entries);
  WithFewestFrames([&] { rig_.BulkLoad(more); });
  model_ = more;
  GrowAndShrink(more.size(), [](FunctionRef<void()> call) { call(); });
}

TEST_P(TreeModelTest, RealThreadsChangeAndScanAtOnce) {
  constexpr size_t kWriters = 3;
  TreeRig shared(GetParam().options, /*frames=*/32);
  // Of every four neighbouring keys, one stays in the tree, and each writer has one.
  std::array<std::vector<std::string>, kWriters> owned;
  TreeModel staying;
  size_t position = 0;
  for (const auto& [key, payload] : DrawEntries(GetParam().entries)) {
    if (const size_t owner = position++ % (kWriters + 1); owner < kWriters) {
      owned[owner].push_back(key);
    } else {
      staying.emplace(key, payload);
    }
  }
  shared.BulkLoad(staying);

  std::atomic<size_t> writing = kWriters;
  const auto write = [&](size_t writer) {
    Random random(writer);
    std::set<std::string> present;
    for (size_t step = 0; step < Rounds(8) * owned[writer].size(); ++step) {
      const std::string key = random.Pick(owned[writer]);
      if ((step / (2 * owned[writer].size()) % 2 == 0) != random.OneIn(8)) {
        EXPECT_EQ(shared.tree.Insert(key, DrawPayload(&random)), present.insert(key).second);
      } else {
        EXPECT_EQ(shared.tree.Erase(key), present.erase(key) == 1);
      }
    }
    for (const std::string& key : present) {
      EXPECT_TRUE(shared.tree.Erase(key));
    }
    --writing;
  };
  std::vector<std::jthread> writers;
  writers.reserve(kWriters);
  for (size_t writer = 0; writer < kWriters; ++writer) {
    writers.emplace_back(write, writer);
  }

  for (bool forward = true; writing > 0 && !HasFailure(); forward = !forward) {
    std::optional<std::string> last;
    size_t staying_seen = 0;
    const auto visit = [&](TreeEntry entry) {
      EXPECT_TRUE(!last || (forward ? *last < entry.key : *last > entry.key));
      last = entry.key;
      staying_seen += staying.count(*last);
      return true;
    };
    forward ? shared.tree.ScanForward("", visit) : shared.tree.ScanBackward(std::nullopt, visit);
    EXPECT_EQ(staying_seen, staying.size());
    std::this_thread::yield();
  }
  writers.clear();
  EXPECT_EQ(shared.Faults(), "");
  EXPECT_TRUE(shared.Contents() == staying);
}

INSTANTIATE_TEST_SUITE_P(
    Shapes, TreeModelTest,
    testing::Values(TreeShape{"ThreeKeys", {1, 3}, KeySizes::kShort, 400, 6},
                    TreeShape{"FourKeys", {2, 4}, KeySizes::kShort, 300, 4},
                    TreeShape{"FiveKeysOfAnySize", {64, 5}, KeySizes::kAny, 200, 4},
                    TreeShape{"EightKeys", {4, 8}, KeySizes::kShort, 500, 3},
                    TreeShape{"ShortKeys", {64, 0}, KeySizes::kShort, 1200, 2},
                    TreeShape{"LongestKeys", {16, 0}, KeySizes::kLongest, 300, 4},
                    TreeShape{"KeysOfAnySize", {16, 0}, KeySizes::kAny, 400, 3},
                    TreeShape{"ExtremeKeys", {1, 0}, KeySizes::kExtremes, 600, 4}),
    testing::PrintToStringParamName());

}  // namespace
}  // namespace tuff
