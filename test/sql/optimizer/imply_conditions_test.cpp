#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using ImplyConditionsTest = RuleTest;

TEST_F(ImplyConditionsTest, AColumnThatEveryBranchLimitsIsLimitedAtItsScan) {
  const PlanRef before = Plan(
      "SELECT name FROM small s, mid m WHERE s.id = 1 AND m.id = 2 OR s.id IN (3, 5) AND big_id = "
      "4");
  EXPECT_EQ(Show(Apply(PushDownPredicates, Apply(ImplyConditions, before))), R"(
Projection s.name
└─ NestedLoopJoin ON (((s.id = 1) AND (m.id = 2)) OR ((s.id IN (3, 5)) AND (m.big_id = 4)))
   ├─ SeqScan small WHERE ((s.id = 1) OR (s.id IN (3, 5)))
   └─ SeqScan mid)");
}

TEST_F(ImplyConditionsTest, TheTwoSidesOfAJoinAreKeptApart) {
  const PlanRef before = Plan("SELECT name FROM small s LEFT JOIN mid m ON s.id = 1 OR m.id = 2");
  EXPECT_EQ(Apply(ImplyConditions, before), before);
}

TEST_F(ImplyConditionsTest, NothingIsSaidTwice) {
  for (const char* sql : {"SELECT name FROM small s, mid WHERE s.id = 1 OR s.id = 2",
                          "SELECT id FROM mid WHERE id = 1 AND big_id = 2 OR id = 3"}) {
    const PlanRef before = Plan(sql);
    EXPECT_EQ(Apply(ImplyConditions, before), before);
  }
}

}  // namespace
}  // namespace tuff
