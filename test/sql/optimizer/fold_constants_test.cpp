#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using FoldConstantsTest = RuleTest;

TEST_F(FoldConstantsTest, ComputesWhatNeedsNoRow) {
  const PlanRef before =
      Plan("SELECT 1 + 2 AS three FROM small WHERE id > 2 * 3 AND NOT name = 's' || 7 AND true");
  EXPECT_EQ(Show(before), R"(
Projection (1 + 2) AS three
└─ Filter ((id > (2 * 3)) AND (NOT (name = ('s' || '7'))) AND true)
   └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(FoldConstants, before)), R"(
Projection 3 AS three
└─ Filter ((id > 6) AND (name <> 's7'))
   └─ SeqScan small)");
}

TEST_F(FoldConstantsTest, DropsAFilterThatKeepsEveryRow) {
  const PlanRef before = Plan("SELECT id FROM small WHERE 1 < 2 OR id = 3");
  EXPECT_EQ(Show(before), R"(
Projection id
└─ Filter ((1 < 2) OR (id = 3))
   └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(FoldConstants, before)), R"(
Projection id
└─ SeqScan small)");
}

TEST_F(FoldConstantsTest, LeavesWhatWouldThrow) {
  const PlanRef before =
      Plan("SELECT id FROM small WHERE CASE WHEN id < 0 THEN 1 / 0 ELSE 1 + 1 END = 2");
  EXPECT_EQ(Show(before), R"(
Projection id
└─ Filter (CASE WHEN (id < 0) THEN (1 / 0) ELSE (1 + 1) END = 2)
   └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(FoldConstants, before)), R"(
Projection id
└─ Filter (CASE WHEN (id < 0) THEN (1 / 0) ELSE 2 END = 2)
   └─ SeqScan small)");
}

TEST_F(FoldConstantsTest, DropsWhatANullOrAConstantConditionSettles) {
  const PlanRef before = Plan(
      "SELECT CASE WHEN 1 = 2 THEN 0 ELSE id END AS n FROM small WHERE id = 3 OR (id > 5 AND id + "
      "NULL > 0)");
  EXPECT_EQ(Show(Apply(FoldConstants, before)), R"(
Projection id AS n
└─ Filter (id = 3)
   └─ SeqScan small)");
}

TEST_F(FoldConstantsTest, PushesNotInwards) {
  const PlanRef before = Plan("SELECT id FROM mid WHERE NOT (big_id < 50 OR NOT id IN (1, 9))");
  EXPECT_EQ(Show(before), R"(
Projection id
└─ Filter (NOT ((big_id < 50) OR (NOT (id IN (1, 9)))))
   └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(FoldConstants, before)), R"(
Projection id
└─ Filter ((big_id >= 50) AND (id IN (1, 9)))
   └─ SeqScan mid)");
}

TEST_F(FoldConstantsTest, TakesWhatBothSidesOfAnOrShare) {
  const PlanRef before =
      Plan("SELECT id FROM mid WHERE (id = 8 AND big_id > 50) OR (big_id < 9 AND id = 8)");
  EXPECT_EQ(Show(before), R"(
Projection id
└─ Filter (((id = 8) AND (big_id > 50)) OR ((big_id < 9) AND (id = 8)))
   └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(FoldConstants, before)), R"(
Projection id
└─ Filter ((id = 8) AND ((big_id > 50) OR (big_id < 9)))
   └─ SeqScan mid)");
}

}  // namespace
}  // namespace tuff
