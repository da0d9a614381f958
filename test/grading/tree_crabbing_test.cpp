#include "grading/extensions/btree/trees.h"

// trees.h explains how these tests draw a tree. Those with threads run your other tasks too.
//
// The tests on SharedTree() ask only that the tree is safe, which one latch over all of it is.
// Those on CrabbingTree() and OptimisticTree() also ask that a writer leaves room for others.

namespace tuff::grading::trees {
namespace {

constexpr std::array kLatchings = {LatchToInsert, LatchToErase, LatchToUpdate};

/// Its nodes are full, half full and at their minimum, above and below each other.
Script Varied() {
  return Drawn(
      3, "10 12 14 | 20 || 30 | 40 42 | 50 52 54 ||| 60 | 70 72 74 | 80 82 | 90 || 100 | 110");
}

}  // namespace

TEST(TreeCrabbingTest, ThePathReachesHighEnough) {
  for (const auto latch : kLatchings) {
    CheckScript(SharedTree(), Then(Drawn(3, "10 20 30"), {latch(20)}));
    CheckEveryScript(SharedTree(), ForEachKey(Varied(), latch));
  }
  // The left parent has keys to spare, and room for a short separator but not for a long one.
  const Script tight = Drawn(kLongKeys, "1 | 2 | 3 | 4 5 6 11 12 | 30 || 31 | 32");
  CheckEveryScript(SharedTree(), ForEachKey(tight, LatchToInsert));
  CheckEveryScript(SharedTree(), ForEachKey(tight, LatchToErase));
  CheckRandomScripts(SharedTree(), 40, [](Choices& choices) {
    return RandomSequence(choices, {kLatchToInsert, kLatchToErase}, 20, true);
  });
}

TEST(TreeCrabbingTest, AnInsertLetsGoAboveASafeNode) {
  CheckEveryScript(CrabbingTree(), ForEachKey(Varied(), LatchToInsert));
  CheckScript(CrabbingTree(), Then(Sparse(3, 16), {Insert(1), Insert(2), LatchToInsert(3)}));
}

TEST(TreeCrabbingTest, AnEraseLetsGoAboveASafeNode) {
  CheckEveryScript(CrabbingTree(), ForEachKey(Varied(), LatchToErase));
  CheckEveryScript(CrabbingTree(),
                   ForEachKey(Drawn(3, "1 | 2 | 3 || 4 | 5 ||| 6 | 7 || 8 | 9"), LatchToErase));
}

TEST(TreeCrabbingTest, TheFirstDescentIsOptimistic) {
  for (const auto latch : kLatchings) {
    CheckScript(OptimisticTree(), Then(Drawn(3, "10 20 | 30 40"), {latch(30)}));
    CheckEveryScript(OptimisticTree(), ForEachKey(Varied(), latch));
    CheckEveryScript(OptimisticTree(),
                     ForEachKey(Drawn(kLongKeys, "1 2 3 4 | 20 21 22 30"), latch));
  }
}

TEST(TreeCrabbingTest, RandomPaths) {
  CheckRandomScripts(OptimisticTree(), 60, [](Choices& choices) {
    return RandomSequence(choices, {kLatchToInsert, kLatchToErase, kLatchToUpdate}, 20);
  });
}

TEST(TreeCrabbingTest, TwoThreadsInsert) {
  CheckScript(SharedTree(), Then(Drawn(3, "10 20 30"), {}, {{Insert(5)}, {Insert(35)}}));
  CheckScript(SharedTree(), Then(Drawn(3, "10 20"), {}, {{Insert(5), Insert(6)}, {Insert(35)}}));
  CheckScript(SharedTree(), Then(Drawn(3, "10 20 | 30"), {}, {{Insert(15)}, {Insert(16)}}));
  CheckScript(SharedTree(), Then(Drawn(3, "10 20 30 | 40"), {}, {{Insert(25)}, {Insert(25)}}));
  CheckScript(SharedTree(),
              Then(Drawn(3, "1 2 3 | 11 12 13 | 20 || 30 | 40"), {}, {{Insert(4)}, {Insert(14)}}));
  CheckScript(SharedTree(), Then(FullOnTheLeft(2), {}, {{Insert(1)}, {Insert(5), Find(12)}}));
}

TEST(TreeCrabbingTest, TwoThreadsErase) {
  CheckScript(SharedTree(), Then(Drawn(3, "10 20 | 30"), {}, {{Erase(10)}, {Erase(20)}}));
  CheckScript(SharedTree(), Then(Drawn(3, "10 | 20"), {}, {{Erase(10)}, {Erase(20)}}));
  CheckScript(SharedTree(),
              Then(Drawn(3, "10 | 20 | 30 || 40 | 50"), {}, {{Erase(10)}, {Erase(30)}}));
  CheckScript(SharedTree(), Then(Sparse(3, 4), {}, {{Erase(20)}, {Erase(30), Find(40)}}));
}

TEST(TreeCrabbingTest, ReadersMeetSplitsAndMerges) {
  for (const Operation& read : {Find(30), ScanForward(1), ScanAllBackward()}) {
    CheckScript(SharedTree(), Then(Drawn(3, "10 20 30 | 40"), {}, {{read}, {Insert(15)}}));
    CheckScript(SharedTree(), Then(Drawn(3, "10 | 20 | 30"), {}, {{read}, {Erase(20)}}));
    CheckScript(SharedTree(),
                Then(Drawn(3, "10 20 30 | 40"), {}, {{read}, {Erase(40)}, {Insert(45)}}));
  }
}

TEST(TreeCrabbingTest, RandomThreads) {
  CheckRandomScripts(SharedTree(), 100, [](Choices& choices) {
    return RandomThreads(
        choices, {kInsert, kInsert, kErase, kErase, kErase, kFind, kScanForward, kScanBackward});
  });
}

TEST(TreeCrabbingTest, AllTasksTogether) {
  for (const bool has_long_keys : {false, true}) {
    CheckRandomScripts(SharedTree(), 20, [&](Choices& choices) {
      return RandomSequence(choices, {kInsert, kInsert, kErase, kErase, kFind, kScanForward}, 40,
                            has_long_keys);
    });
  }
  CheckScript(SharedTree(), Then(FullOnTheLeft(5), {AllowFewFrames(), Insert(1)}));
  CheckEveryScript(SharedTree(), WithEachRefusal(FullOnTheLeft(2), Insert(5)));
}

}  // namespace tuff::grading::trees
