#include "concurrency/snapshot.h"

#include <gtest/gtest.h>

#include "concurrency/garbage_rule.h"

namespace tuff {
namespace {

bool IsGarbage(const GarbageRule& rule, Version version) {
  return rule.Simplify(version) == Version{};
}

std::shared_ptr<const StampSet> SetOf(std::initializer_list<StampRange> ranges) {
  auto set = std::make_shared<StampSet>();
  for (const StampRange range : ranges) {
    set->Add(range);
  }
  return set;
}

TEST(Snapshot, SeesWhatWasCreatedAndNotRemovedBelowItsHorizon) {
  const Snapshot snapshot(10, SetOf({}), SetOf({}));
  EXPECT_TRUE(snapshot.Sees({9, kNever}));
  EXPECT_TRUE(snapshot.Sees({9, 10}));
  EXPECT_FALSE(snapshot.Sees({10, kNever}));
  EXPECT_FALSE(snapshot.Sees({8, 9}));
  EXPECT_FALSE(snapshot.Sees({}));
}

TEST(Snapshot, HidingAStampUndoesItsWorkButNotInACopy) {
  Snapshot snapshot(10, SetOf({}), SetOf({}));
  snapshot.ShowOwn({20, 22});
  const Snapshot copy = snapshot;
  snapshot.SetUndone(SetOf({{21, 22}}));
  EXPECT_FALSE(snapshot.Sees({21, kNever}));
  EXPECT_TRUE(snapshot.Sees({20, 21}));
  EXPECT_TRUE(copy.Sees({21, kNever}));
}

TEST(Snapshot, SeesNoRunningTransactionButItsOwn) {
  Snapshot snapshot(10, SetOf({{2, 6}}), SetOf({}));
  snapshot.ShowOwn({4, 5});
  EXPECT_FALSE(snapshot.Sees({2, kNever}));
  EXPECT_TRUE(snapshot.Sees({1, 2}));
  EXPECT_TRUE(snapshot.Sees({4, kNever}));
  EXPECT_TRUE(snapshot.Sees({7, kNever}));
  EXPECT_EQ(snapshot.GetSettledBelow(), 2);
}

TEST(GarbageRule, WhatATransactionMadeAndRemovedGoesOnceTheStatementIsOver) {
  const StampSet undone;
  GarbageRule rule{&undone, 0};
  rule.open.Add({3, kStampsPerTransaction});
  EXPECT_TRUE(IsGarbage(rule, {1, 2}));
  EXPECT_FALSE(IsGarbage(rule, {1, 3}));
  EXPECT_FALSE(IsGarbage(rule, {1, kStampsPerTransaction}));
}

TEST(GarbageRule, KeepsOnlyWhatSomeSnapshotMaySee) {
  StampSet undone;
  undone.Add({5, 6});
  const GarbageRule rule{&undone, 10, *SetOf({{10, 20}})};
  EXPECT_TRUE(IsGarbage(rule, {5, kNever}));
  EXPECT_TRUE(IsGarbage(rule, {1, 9}));
  EXPECT_EQ(rule.Simplify({1, 10}), (Version{1, 10}));
  EXPECT_EQ(rule.Simplify({1, 5}), (Version{1, kNever}));
}

}  // namespace
}  // namespace tuff
