#include "concurrency/snapshot.h"

#include <gtest/gtest.h>

#include "concurrency/garbage_rule.h"

namespace tuff {
namespace {

TEST(Snapshot, SeesWhatWasCreatedAndNotRemovedBelowItsHorizon) {
  const Snapshot snapshot(10, std::make_shared<StampSet>());
  EXPECT_TRUE(snapshot.Sees({9, kNever}));
  EXPECT_TRUE(snapshot.Sees({9, 10}));
  EXPECT_FALSE(snapshot.Sees({10, kNever}));
  EXPECT_FALSE(snapshot.Sees({8, 9}));
  EXPECT_FALSE(snapshot.Sees({}));
}

TEST(Snapshot, HidingAStampUndoesItsWorkButNotInACopy) {
  Snapshot snapshot(10, std::make_shared<StampSet>());
  snapshot.ShowOwn({20, 22});
  const Snapshot copy = snapshot;
  snapshot.Hide({21, 22});
  EXPECT_FALSE(snapshot.Sees({21, kNever}));
  EXPECT_TRUE(snapshot.Sees({20, 21}));
  EXPECT_TRUE(copy.Sees({21, kNever}));
}

TEST(GarbageRule, KeepsOnlyWhatSomeSnapshotMaySee) {
  StampSet undone;
  undone.Add({5, 6});
  const GarbageRule rule{&undone, 10};
  EXPECT_TRUE(rule.IsGarbage({5, kNever}));
  EXPECT_TRUE(rule.IsGarbage({1, 9}));
  EXPECT_EQ(rule.Simplify({1, 10}), (Version{1, 10}));
  EXPECT_EQ(rule.Simplify({1, 5}), (Version{1, kNever}));
}

}  // namespace
}  // namespace tuff
