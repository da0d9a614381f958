#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using PruneColumnsTest = RuleTest;

TEST_F(PruneColumnsTest, EachOperatorEmitsOnlyWhatIsUsedAbove) {
  const PlanRef before =
      Plan("SELECT name FROM small s, mid m WHERE s.id = m.id AND big_id > 20 ORDER BY m.id",
           {PushDownPredicates});
  EXPECT_EQ(Show(before, true), R"(
Projection name
└─ Sort m.id
   └─ Projection s.name, m.id
      └─ NestedLoopJoin ON (s.id = m.id) -> id, name, id, big_id
         ├─ SeqScan small -> id, name
         └─ SeqScan mid WHERE (m.big_id > 20) -> id, big_id)");
  EXPECT_EQ(Show(Apply(PruneColumns, before), true), R"(
Projection name
└─ Sort m.id
   └─ NestedLoopJoin ON (s.id = m.id) -> s.name, m.id
      ├─ SeqScan small -> id, name
      └─ SeqScan mid WHERE (m.big_id > 20) -> id)");
}

TEST_F(PruneColumnsTest, CountingNeedsNoColumn) {
  const PlanRef before =
      Plan("SELECT COUNT(*) FROM (SELECT id + 1, name FROM small) s", {PushDownPredicates});
  EXPECT_EQ(Show(before, true), R"(
Aggregation -> COUNT(*) AS count
└─ Projection (id + 1) AS ?column?, name
   └─ SeqScan small -> id, name)");
  EXPECT_EQ(Show(Apply(PruneColumns, before), true), R"(
Aggregation -> COUNT(*) AS count
└─ SeqScan small -> no columns)");
}

TEST_F(PruneColumnsTest, DistinctNeedsEveryColumn) {
  const PlanRef before =
      Plan("SELECT name FROM (SELECT DISTINCT * FROM small) s", {PushDownPredicates});
  EXPECT_EQ(Show(before, true), R"(
Projection name
└─ Distinct
   └─ Projection id, name
      └─ SeqScan small -> id, name)");
  EXPECT_EQ(Show(Apply(PruneColumns, before), true), R"(
Projection name
└─ Distinct
   └─ SeqScan small -> id, name)");
}

TEST_F(PruneColumnsTest, NothingIsComputedTwice) {
  const PlanRef before =
      Plan("SELECT x * x AS square FROM (SELECT id + 1 AS x FROM small) s", {PushDownPredicates});
  EXPECT_EQ(Show(before, true), R"(
Projection (x * x) AS square
└─ Projection (id + 1) AS x
   └─ SeqScan small -> id, name)");
  EXPECT_EQ(Show(Apply(PruneColumns, before), true), R"(
Projection (x * x) AS square
└─ SeqScan small -> (id + 1) AS x)");
}

}  // namespace
}  // namespace tuff
