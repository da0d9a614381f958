#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using OrderJoinsTest = RuleTest;

TEST_F(OrderJoinsTest, AvoidsACrossProduct) {
  const PlanRef before = Plan(
      "SELECT COUNT(*) FROM small s, mid m, big b WHERE b.small_id = s.id AND b.id = m.big_id AND "
      "m.id < 3 AND s.id < 8",
      {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Aggregation
└─ NestedLoopJoin ON ((b.small_id = s.id) AND (b.id = m.big_id))
   ├─ NestedLoopJoin
   │  ├─ SeqScan small WHERE (s.id < 8)
   │  └─ SeqScan mid WHERE (m.id < 3)
   └─ SeqScan big)");
  EXPECT_EQ(Show(Apply(OrderJoins, before)), R"(
Aggregation
└─ NestedLoopJoin ON (b.small_id = s.id)
   ├─ SeqScan small WHERE (s.id < 8)
   └─ NestedLoopJoin ON (b.id = m.big_id)
      ├─ SeqScan big
      └─ SeqScan mid WHERE (m.id < 3))");
}

TEST_F(OrderJoinsTest, StartsWithTheSelectiveSide) {
  const PlanRef before = Plan(
      "SELECT COUNT(*) FROM mid a, mid b, small s WHERE a.id = b.id AND b.id = s.id AND name = "
      "'s3'",
      {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Aggregation
└─ NestedLoopJoin ON (b.id = s.id)
   ├─ NestedLoopJoin ON (a.id = b.id)
   │  ├─ SeqScan mid
   │  └─ SeqScan mid
   └─ SeqScan small WHERE (s.name = 's3'))");
  EXPECT_EQ(Show(Apply(OrderJoins, before)), R"(
Aggregation
└─ NestedLoopJoin ON (a.id = b.id)
   ├─ SeqScan mid
   └─ NestedLoopJoin ON (b.id = s.id)
      ├─ SeqScan mid
      └─ SeqScan small WHERE (s.name = 's3'))");
}

}  // namespace
}  // namespace tuff
