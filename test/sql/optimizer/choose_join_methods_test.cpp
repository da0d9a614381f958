#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using ChooseJoinMethodsTest = RuleTest;

TEST_F(ChooseJoinMethodsTest, HashesTheSmallerSide) {
  const PlanRef before = Plan(
      "SELECT name FROM small s JOIN mid m ON s.id = m.id AND s.id < big_id", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection s.name
└─ NestedLoopJoin ON ((s.id = m.id) AND (s.id < m.big_id))
   ├─ SeqScan small
   └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(ChooseJoinMethods, before)), R"(
Projection s.name
└─ HashJoin [m.id = s.id] ON (s.id < m.big_id)
   ├─ SeqScan mid
   └─ SeqScan small)");
}

TEST_F(ChooseJoinMethodsTest, TurnsALeftJoinRoundToDoSo) {
  const PlanRef before =
      Plan("SELECT name FROM small s LEFT JOIN mid m ON s.id = big_id", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection s.name
└─ BlockNestedLoopJoin LEFT ON (s.id = m.big_id)
   ├─ SeqScan small
   └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(ChooseJoinMethods, before)), R"(
Projection s.name
└─ HashJoin RIGHT [m.big_id = s.id]
   ├─ SeqScan mid
   └─ SeqScan small)");
}

TEST_F(ChooseJoinMethodsTest, LooksFewRowsUpInAnIndex) {
  const PlanRef before = Plan("SELECT n FROM big b JOIN small s ON b.id = s.id WHERE small_id > 2",
                              {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection b.n
└─ NestedLoopJoin ON (b.id = s.id)
   ├─ SeqScan big WHERE (b.small_id > 2)
   └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(ChooseJoinMethods, before)), R"(
Projection b.n
└─ NestedIndexJoin big USING big_id [id = s.id] ON (b.small_id > 2)
   └─ SeqScan small)");
}

TEST_F(ChooseJoinMethodsTest, LooksRowsUpForALeftJoinToo) {
  const PlanRef before =
      Plan("SELECT n FROM small s LEFT JOIN big b ON b.id = s.id - 3 AND small_id > 2",
           {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection b.n
└─ BlockNestedLoopJoin LEFT ON (b.id = (s.id - 3))
   ├─ SeqScan small
   └─ SeqScan big WHERE (b.small_id > 2))");
  EXPECT_EQ(Show(Apply(ChooseJoinMethods, before)), R"(
Projection b.n
└─ NestedIndexJoin LEFT big USING big_id [id = (s.id - 3)] ON (b.small_id > 2)
   └─ SeqScan small)");
}

TEST_F(ChooseJoinMethodsTest, ChecksKeysOfUnlikeTypesAgain) {
  const PlanRef before =
      Plan("SELECT name FROM small s JOIN mid m ON s.id * 3.5 = big_id", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection s.name
└─ NestedLoopJoin ON ((s.id * 3.5) = m.big_id)
   ├─ SeqScan small
   └─ SeqScan mid)");
  EXPECT_EQ(Show(Apply(ChooseJoinMethods, before)), R"(
Projection s.name
└─ HashJoin [CAST(m.big_id AS DOUBLE) = CAST((s.id * 3.5) AS DOUBLE)] ON ((s.id * 3.5) = m.big_id)
   ├─ SeqScan mid
   └─ SeqScan small)");
}

TEST_F(ChooseJoinMethodsTest, ALongLoopGoesInBlocks) {
  const PlanRef before = Plan("SELECT COUNT(*) FROM big b JOIN mid m ON b.id < m.id WHERE m.id < 3",
                              {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Aggregation
└─ NestedLoopJoin ON (b.id < m.id)
   ├─ SeqScan big
   └─ SeqScan mid WHERE (m.id < 3))");
  EXPECT_EQ(Show(Apply(ChooseJoinMethods, before)), R"(
Aggregation
└─ BlockNestedLoopJoin ON (b.id < m.id)
   ├─ SeqScan big
   └─ SeqScan mid WHERE (m.id < 3))");
}

}  // namespace
}  // namespace tuff
