#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using PushDownPredicatesTest = RuleTest;

TEST_F(PushDownPredicatesTest, EachConditionGoesToTheLowestPlaceThatHasItsColumns) {
  const PlanRef before =
      Plan("SELECT name FROM small s, mid m WHERE s.id = m.id AND big_id > 20 AND name <> 's5'");
  EXPECT_EQ(Show(before), R"(
Projection s.name
└─ Filter ((s.id = m.id) AND (m.big_id > 20) AND (s.name <> 's5'))
   └─ NestedLoopJoin
      ├─ SeqScan small
      └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(PushDownPredicates, before)), R"(
Projection s.name
└─ NestedLoopJoin ON (s.id = m.id)
   ├─ SeqScan small WHERE (s.name <> 's5')
   └─ SeqScan mid WHERE (m.big_id > 20))");
}

TEST_F(PushDownPredicatesTest, AnOuterJoinKeepsWhatPaddingWouldChange) {
  const PlanRef before = Plan(
      "SELECT name FROM small s LEFT JOIN mid m ON s.id = m.id AND s.id > 2 AND m.id < 8 WHERE "
      "big_id IS NULL AND name <> 's1'");
  EXPECT_EQ(Show(before), R"(
Projection s.name
└─ Filter ((m.big_id IS NULL) AND (s.name <> 's1'))
   └─ BlockNestedLoopJoin LEFT ON ((s.id = m.id) AND (s.id > 2) AND (m.id < 8))
      ├─ SeqScan small
      └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(PushDownPredicates, before)), R"(
Projection s.name
└─ Filter (m.big_id IS NULL)
   └─ BlockNestedLoopJoin LEFT ON ((s.id = m.id) AND (s.id > 2))
      ├─ SeqScan small WHERE (s.name <> 's1')
      └─ SeqScan mid WHERE (m.id < 8))");
}

TEST_F(PushDownPredicatesTest, PassesComputedColumnsAndUnions) {
  const PlanRef before = Plan(
      "SELECT * FROM (SELECT id + 1 AS x FROM small UNION SELECT big_id FROM mid) u WHERE x < 8");
  EXPECT_EQ(Show(before), R"(
Projection x
└─ Filter (x < 8)
   └─ Distinct
      └─ UnionAll
         ├─ Projection x
         │  └─ Projection (id + 1) AS x
         │     └─ SeqScan small
         └─ Projection big_id
            └─ Projection big_id
               └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(PushDownPredicates, before)), R"(
Projection x
└─ Distinct
   └─ UnionAll
      ├─ Projection x
      │  └─ Projection (id + 1) AS x
      │     └─ SeqScan small WHERE ((id + 1) < 8)
      └─ Projection big_id
         └─ Projection big_id
            └─ SeqScan mid WHERE (big_id < 8))");
}

TEST_F(PushDownPredicatesTest, StopsAtALimit) {
  const PlanRef before =
      Plan("SELECT * FROM (SELECT id FROM small WHERE id > 1 LIMIT 3) l WHERE id > 3");
  EXPECT_EQ(Show(before), R"(
Projection id
└─ Filter (id > 3)
   └─ Limit 3
      └─ Projection id
         └─ Filter (id > 1)
            └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(PushDownPredicates, before)), R"(
Projection id
└─ Filter (id > 3)
   └─ Limit 3
      └─ Projection id
         └─ SeqScan small WHERE (id > 1))");
}

TEST_F(PushDownPredicatesTest, ACorrelatedSubqueryStaysOnTop) {
  const PlanRef before =
      Plan("SELECT s.id FROM small s, mid m WHERE (SELECT s.id) > 7 AND s.id = m.id");
  EXPECT_EQ(Show(before), R"(
Projection s.id
└─ Filter (((subquery 1) > 7) AND (s.id = m.id))
   ├─ NestedLoopJoin
   │  ├─ SeqScan small
   │  └─ SeqScan mid
   └─ Subquery 1, for each s.id
      └─ Projection $s.id
         └─ Values ())");
  EXPECT_EQ(Show(Apply(PushDownPredicates, before)), R"(
Projection s.id
└─ Filter ((subquery 1) > 7)
   ├─ NestedLoopJoin ON (s.id = m.id)
   │  ├─ SeqScan small
   │  └─ SeqScan mid
   └─ Subquery 1, for each s.id
      └─ Projection $s.id
         └─ Values ())");
}

}  // namespace
}  // namespace tuff
