#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using DecorrelateSubqueriesTest = RuleTest;

TEST_F(DecorrelateSubqueriesTest, ExistsBecomesASemiJoin) {
  const PlanRef before = Plan(
      "SELECT name FROM small WHERE id > 1 AND EXISTS (SELECT * FROM mid WHERE big_id = small.id "
      "AND id > 0)");
  EXPECT_EQ(Show(before), R"(
Projection name
└─ Filter ((id > 1) AND EXISTS (subquery 1))
   ├─ SeqScan small
   └─ Subquery 1, for each id
      └─ Projection mid.id, mid.big_id
         └─ Filter ((mid.big_id = $id) AND (mid.id > 0))
            └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(DecorrelateSubqueries, before)), R"(
Projection name
└─ Projection id, name
   └─ Filter (id > 1)
      └─ BlockNestedLoopJoin SEMI ON (mid.big_id = id)
         ├─ SeqScan small
         └─ Filter (mid.id > 0)
            └─ SeqScan mid)");
}

TEST_F(DecorrelateSubqueriesTest, NotInBecomesAnAntiJoinThatHeedsNull) {
  const PlanRef before = Plan(
      "SELECT name FROM small WHERE id * 7 NOT IN (SELECT big_id FROM mid WHERE id < small.id)");
  EXPECT_EQ(Show(before), R"(
Projection name
└─ Filter (NOT ((id * 7) = ANY (subquery 1)))
   ├─ SeqScan small
   └─ Subquery 1, for each id
      └─ Projection mid.big_id
         └─ Filter (mid.id < $id)
            └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(DecorrelateSubqueries, before)), R"(
Projection name
└─ Projection id, name
   └─ BlockNestedLoopJoin ANTI ON ((mid.id < id) AND COALESCE(((id * 7) = mid.big_id), true))
      ├─ SeqScan small
      └─ SeqScan mid)");
}

TEST_F(DecorrelateSubqueriesTest, AnAggregateBecomesAJoinWithItsGroups) {
  const PlanRef before =
      Plan("SELECT name FROM small WHERE (SELECT COUNT(*) FROM mid WHERE big_id = small.id) = 0");
  EXPECT_EQ(Show(before), R"(
Projection name
└─ Filter ((subquery 1) = 0)
   ├─ SeqScan small
   └─ Subquery 1, for each id
      └─ Aggregation
         └─ Filter (mid.big_id = $id)
            └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(DecorrelateSubqueries, before)), R"(
Projection name
└─ Projection id, name
   └─ Filter (COALESCE(COUNT(*), 0) = 0)
      └─ BlockNestedLoopJoin LEFT ON (id = mid.big_id)
         ├─ SeqScan small
         └─ Aggregation GROUP BY mid.big_id
            └─ SeqScan mid)");
}

TEST_F(DecorrelateSubqueriesTest, AnAggregateThatHasAnIndexStays) {
  const PlanRef before =
      Plan("SELECT name FROM small WHERE 1 > (SELECT SUM(n) FROM big WHERE id = small.id)");
  EXPECT_EQ(Show(before), R"(
Projection name
└─ Filter (1 > (subquery 1))
   ├─ SeqScan small
   └─ Subquery 1, for each id
      └─ Aggregation
         └─ Filter (big.id = $id)
            └─ SeqScan big)");
  EXPECT_EQ(Show(Apply(DecorrelateSubqueries, before)), Show(before));
}

TEST_F(DecorrelateSubqueriesTest, ADeleteKeepsItsRids) {
  const PlanRef before =
      Plan("DELETE FROM small WHERE EXISTS (SELECT * FROM mid WHERE big_id = small.id)");
  EXPECT_EQ(Show(before), R"(
Delete small
└─ Filter EXISTS (subquery 1)
   ├─ SeqScan small
   └─ Subquery 1, for each id
      └─ Projection mid.id, mid.big_id
         └─ Filter (mid.big_id = $id)
            └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(DecorrelateSubqueries, before)), Show(before));
}

}  // namespace
}  // namespace tuff
