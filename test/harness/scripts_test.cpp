// The harness of scripts, on toy components whose faults are known.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "grading/extensions/buffer/pools.h"
#include "grading/scripts/script_report.h"
#include "grading/scripts/script_token.h"
#include "grading/scripts/shrink_failure.h"
#include "sync/atomic.h"
#include "sync/condition_variable.h"
#include "sync/latch.h"

namespace tuff::grading::toys {
namespace {

using testing::HasSubstr;

enum Kind {
  kNothing,
  kLockInOrder,    // Mutex a, and then mutex b.
  kAddUnderMutex,  // These four add 1 to the counter.
  kAddUnderShare,
  kAddAtomically,
  kLoadThenStore,
  kSpinUntilSet,
  kWaitInLoop,
  kWaitOnce,
  kSetAndNotify,  // All if a is 1, and otherwise one.
  kThrowAndCatch,
  kUnlockTwice,
  kStoreInTurn,  // Stores 1 to 3.
  kSeeInTurn,    // Fails if it loads 1, 2 and 3.
  kKinds,
};

/// What each run of the present test has returned, in the order of the threads.
std::set<std::string> outcomes;

class Toy final : public Subject {
 public:
  explicit Toy(Run* run) : run_(run) {}

  std::string Setting() const override { return "A toy."; }
  std::string Describe(const Operation& operation) const override {
    return "op " + std::to_string(operation.kind);
  }
  std::vector<Panel> Draw() override { return {}; }
  void Start() override {}
  void Finish() override { outcomes.insert(results_[1] + "/" + results_[2] + "/" + results_[3]); }

  std::string Perform(const Operation& operation) override {
    std::string result = run_->Watch([&] { return Apply(operation); });
    results_[run_->CurrentThread()] += result;
    return result;
  }

  ModelState FirstState() const override { return {0}; }
  bool Accepts(ModelState* state, const Operation& operation,
               const std::string& result) const override {
    const bool adds = operation.kind >= kAddUnderMutex && operation.kind <= kLoadThenStore;
    return !adds || result == std::to_string(++state->front());
  }

 private:
  std::string AddToPlainCounter() {
    const Scheduler::Scope ours(nullptr);
    run_->Touch(&plain_, sizeof(plain_), true);
    return std::to_string(++plain_);
  }

  void Require(bool holds) {
    if (!holds) {
      const Scheduler::Scope ours(nullptr);
      run_->Fail("toy", "the toy is broken");
    }
  }

  std::string Apply(const Operation& operation) {
    std::unique_lock lock(mutexes_[operation.a % 2], std::defer_lock);
    switch (operation.kind) {
      case kLockInOrder: {
        lock.lock();
        const std::lock_guard second(mutexes_[operation.b % 2]);
        break;
      }
      case kAddUnderMutex:
        lock.lock();
        return AddToPlainCounter();
      case kAddUnderShare: {
        latch_.LockShared();
        std::string result = AddToPlainCounter();
        latch_.UnlockShared();
        return result;
      }
      case kAddAtomically:
        return std::to_string(atomic_.FetchAdd(1) + 1);
      case kLoadThenStore: {
        const int sum = atomic_.Load() + 1;
        atomic_.Store(sum);
        return std::to_string(sum);
      }
      case kSpinUntilSet:
        while (atomic_.Load() == 0) {
        }
        break;
      case kUnlockTwice:
        lock.lock();
        lock.mutex()->unlock();
        break;
      default:
        ApplyOther(operation);
    }
    return "";
  }

  void ApplyOther(const Operation& operation) {
    if (operation.kind == kStoreInTurn) {
      for (const int value : {1, 2, 3, 4}) {
        atomic_.Store(value);
      }
    } else if (operation.kind == kSeeInTurn) {
      Require(atomic_.Load() != 1 || atomic_.Load() != 2 || atomic_.Load() != 3);
    } else if (operation.kind == kThrowAndCatch) {
      try {
        throw std::runtime_error(std::to_string(operation.a));
      } catch (const std::runtime_error&) {
        atomic_.Load();
        EXPECT_THAT([] { throw; },
                    testing::ThrowsMessage<std::runtime_error>(std::to_string(operation.a)));
      }
    } else if (operation.kind == kSetAndNotify) {
      const std::lock_guard lock(mutexes_[0]);
      plain_ = 1;
      operation.a == 1 ? is_set_.NotifyAll() : is_set_.NotifyOne();
    } else if (operation.kind != kNothing) {
      std::unique_lock lock(mutexes_[0]);
      for (int waits = 0; plain_ == 0 && (waits == 0 || operation.kind == kWaitInLoop); ++waits) {
        is_set_.Wait(lock);
      }
      Require(plain_ == 1);
    }
  }

  Run* run_;
  std::array<Mutex, 2> mutexes_;
  Latch latch_;
  ConditionVariable is_set_;
  Atomic<int> atomic_;
  int plain_ = 0;
  std::array<std::string, Script::kMostThreads + 1> results_;
};

class ScriptsTest : public testing::Test {
 protected:
  static constexpr Budget kInOrder{.systematic_runs = 100'000};

  void SetUp() override {
    if (!Scheduler::kIsAvailable) {
      GTEST_SKIP() << "a release build has no scheduler";
    }
    outcomes.clear();
  }

  std::optional<Failure> Search(std::vector<Operations> threads, Budget budget = kInOrder) {
    return searcher_.Search({{}, {}, std::move(threads)}, budget, 1);
  }
  std::string HintOf(std::vector<Operations> threads) {
    const std::optional<Failure> failure = Search(std::move(threads));
    return failure ? failure->finding.diagnosis.hint_id : "passes";
  }

  /// Runs every schedule that begins with these switches, with no pruning.
  void RunAll(const Script& script, const SwitchList& switches, int preemptions_left) {
    const RunResult result = grading::Run::Execute(toy_, script, Following(switches));
    for (size_t at = switches.empty() ? 0 : switches.back().point + 1; at < result.points.size();
         ++at) {
      const ChoicePoint& point = result.points[at];
      for (int thread = 1; thread <= Script::kMostThreads; ++thread) {
        const int left = preemptions_left - (point.IsPreemption(thread) ? 1 : 0);
        if (point.Allows(thread) && thread != point.Default() && left >= 0) {
          SwitchList longer = switches;
          longer.push_back({static_cast<int>(at), thread});
          RunAll(script, longer, left);
        }
      }
    }
  }

  Component toy_{{}, kKinds, kKinds, [](const std::vector<int>&, grading::Run* run) {
                   return std::make_unique<Toy>(run);
                 }};
  Searcher searcher_{&toy_, 1};
};

TEST_F(ScriptsTest, RightCodePassesUnderEverySchedule) {
  EXPECT_EQ(HintOf({{{kLockInOrder, 0, 1}}, {{kLockInOrder, 0, 1}}}), "passes");
  EXPECT_EQ(HintOf({{{kAddUnderMutex}}, {{kAddUnderMutex}}, {{kAddUnderMutex}}}), "passes");
  EXPECT_EQ(HintOf({{{kWaitInLoop}}, {{kWaitInLoop}}, {{kSetAndNotify, 1}}}), "passes");
}

TEST_F(ScriptsTest, ADeadlockSaysWhoHoldsAndWantsWhat) {
  const auto failure = Search({{{kLockInOrder, 0, 1}}, {{kLockInOrder, 1, 0}}});
  ASSERT_TRUE(failure);
  EXPECT_EQ(failure->finding.diagnosis.hint_id, "lock_cycle");
  EXPECT_THAT(failure->finding.evidence,
              HasSubstr("thread 1 holds lock A, and waits for lock B, which is held by thread 2"));
  EXPECT_THAT(failure->finding.evidence,
              HasSubstr("thread 2 holds lock B, and waits for lock A, which is held by thread 1"));
}

TEST_F(ScriptsTest, EachKindOfFaultHasItsHint) {
  EXPECT_EQ(HintOf({{{kLockInOrder, 0, 0}}}), "waits_for_itself");
  EXPECT_EQ(HintOf({{{kUnlockTwice}}}), "unlocked_but_not_held");
  EXPECT_EQ(HintOf({{{kSpinUntilSet}}, {{kAddAtomically}}}), "livelock");
  EXPECT_EQ(HintOf({{{kLoadThenStore}}, {{kLoadThenStore}}}), "no_serial_order");
  EXPECT_EQ(HintOf({{{kWaitInLoop}}, {{kWaitInLoop}}, {{kSetAndNotify, 0}}}), "lost_wake_up");
}

TEST_F(ScriptsTest, AWaiterCanWakeForNoReason) {
  EXPECT_EQ(HintOf({{{kWaitOnce}}, {{kSetAndNotify, 1}}}), "toy");
}

TEST_F(ScriptsTest, ARaceIsFoundWithoutAnySwitchInsideIt) {
  for (const Operations& other : {Operations{{kAddUnderMutex, 1}}, Operations{{kAddUnderShare}}}) {
    const auto failure = Search({{{other[0].kind}}, other}, {.systematic_runs = 0});
    ASSERT_TRUE(failure);
    EXPECT_EQ(failure->finding.diagnosis.hint_id, "data_race");
  }
}

TEST_F(ScriptsTest, NeighbouringBytesAndFreedMemoryDoNotRace) {
  alignas(8) const std::array<char, 16> bytes{};
  RaceDetector races;
  EXPECT_FALSE(races.Note(1, &bytes[3], 6, true, 7));
  EXPECT_FALSE(races.Note(2, &bytes[9], 1, true, 0));
  EXPECT_FALSE(races.Note(2, &bytes[2], 1, true, 0));
  EXPECT_EQ(races.Note(2, &bytes[8], 1, false, 0).value().note, 7);
  RaceDetector::Forget(bytes.data(), bytes.size());
  EXPECT_FALSE(races.Note(2, &bytes[8], 1, true, 0));
}

TEST_F(ScriptsTest, EachThreadHasItsOwnExceptionInFlight) {
  EXPECT_EQ(HintOf({{{kThrowAndCatch, 1}}, {{kThrowAndCatch, 2}}}), "passes");
}

TEST_F(ScriptsTest, SkippingEquivalentSchedulesLosesNoOutcome) {
  const Operations busy = {{kAddAtomically}, {kLockInOrder, 0, 1}, {kAddAtomically}};
  const Script script{{}, {}, {busy, busy, {{kLockInOrder, 0, 1}, {kAddAtomically}}}};
  RunAll(script, {}, 2);
  const std::set<std::string> all = std::exchange(outcomes, {});
  EXPECT_FALSE(searcher_.Search(script, kInOrder, 1));
  EXPECT_EQ(outcomes, all);
  EXPECT_GT(all.size(), 20);
}

TEST_F(ScriptsTest, SeededSchedulesGoBeyondTwoPreemptions) {
  const std::vector<Operations> threads = {{{kStoreInTurn}}, {{kSeeInTurn}}};
  EXPECT_FALSE(Search(threads));
  const auto failure = Search(threads, {.systematic_runs = 0, .seeded_runs = 3000});
  ASSERT_TRUE(failure);
  EXPECT_TRUE(searcher_.Try(failure->script, failure->switches));
}

TEST_F(ScriptsTest, AFailureShrinksToTheFewestOperationsAndSwitches) {
  const Operations noisy = {{kLockInOrder, 0, 1}, {kLoadThenStore}, {kNothing}, {kLoadThenStore}};
  const auto found = Search({noisy, noisy, noisy}, {.systematic_runs = 0, .seeded_runs = 100});
  ASSERT_TRUE(found);
  const Failure smallest = ShrinkFailure(&searcher_, *found, 1);
  EXPECT_EQ(WriteToken(1, smallest.script, smallest.switches), "1_n_b_t5.0.0_t5.0.0_s2.2");

  std::vector<Step> steps;
  searcher_.Try(smallest.script, smallest.switches, [&](Step step) {
    step.place.clear();
    steps.push_back(std::move(step));
  });
  EXPECT_THAT(DescribeRun(toy_, smallest.script, steps),
              HasSubstr("  Thread 1          | Thread 2\n"
                        "  op 5              |\n"
                        "    reads atomic A  |\n"
                        "                    | op 5 -> 1\n"
                        "    writes atomic A |\n"
                        "    -> 1            |\n"));
}

TEST_F(ScriptsTest, ATokenIsReadOnlyIfItNamesAScriptOfTheComponent) {
  const std::string token = "3_n2_b8.1.0_t1.2.0-0.1.0_t_s4.2";
  const auto [script, switches] = ReadToken(token, pools::Pool());
  EXPECT_EQ(WriteToken(3, script, switches), token);
  for (const char* bad : {"3", "3_n2", "3_n0_b", "3_n5_b", "3_n2.2_b", "3_n2_b10.0.0", "3_n2_b0.1",
                          "3_n2_b0.1000.0", "3_n2_b_t8.1.0", "3_n2_b_t_t_t_t_t", "3_n2_b_s1.5",
                          "3_n2_b_s1", "3_n2_b_", "3_n2_b_x", "3_n2_b0.99999999999.0"}) {
    EXPECT_THROW(ReadToken(bad, pools::Pool()), Finding) << bad;
  }
}

TEST_F(ScriptsTest, TheLargestScriptOfThePoolIsSearchedInFull) {
  const Operations reader = {pools::Read(1)};
  Searcher searcher(&pools::ParallelPool(), 1);
  EXPECT_FALSE(searcher.Search({{3}, {}, {reader, reader, reader}}, kInOrder, 1));
  EXPECT_LT(searcher.RunCount(), kMostSchedulesInOrder);
}

}  // namespace
}  // namespace tuff::grading::toys
