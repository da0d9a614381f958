#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using SelectIndexesTest = RuleTest;

TEST_F(SelectIndexesTest, UsesAnIndexForAPoint) {
  const PlanRef before = Plan("SELECT n FROM big WHERE 7 = id AND n < 5", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection n
└─ SeqScan big WHERE ((7 = id) AND (n < 5)))");
  EXPECT_EQ(Show(Apply(SelectIndexes, before)), R"(
Projection n
└─ IndexScan big USING big_id [id = 7] WHERE (n < 5))");
}

TEST_F(SelectIndexesTest, UsesEqualitiesAndThenARange) {
  const PlanRef before =
      Plan("SELECT id FROM big WHERE n >= 5 AND small_id = 3 AND n < 9", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection id
└─ SeqScan big WHERE ((n >= 5) AND (small_id = 3) AND (n < 9)))");
  EXPECT_EQ(Show(Apply(SelectIndexes, before)), R"(
Projection id
└─ IndexScan big USING big_small [small_id = 3 AND n >= 5 AND n < 9])");
}

TEST_F(SelectIndexesTest, ScansWhenMostRowsMatch) {
  const PlanRef before = Plan("SELECT n FROM big WHERE id > 100", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection n
└─ SeqScan big WHERE (id > 100))");
  EXPECT_EQ(Show(Apply(SelectIndexes, before)), Show(before));
}

TEST_F(SelectIndexesTest, LooksUpEachValueOfAList) {
  const PlanRef before = Plan("SELECT n FROM big WHERE id IN (30, 10, 30) AND small_id = id % 10",
                              {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Projection n
└─ SeqScan big WHERE ((id IN (30, 10, 30)) AND (small_id = (id % 10))))");
  EXPECT_EQ(Show(Apply(SelectIndexes, before)), R"(
Projection n
└─ NestedIndexJoin big USING big_id [id = listed] ON (small_id = (id % 10))
   └─ Values (10), (30))");
}

TEST_F(SelectIndexesTest, ADeleteKeepsItsRids) {
  const PlanRef before = Plan("DELETE FROM big WHERE id IN (30, 10)", {PushDownPredicates});
  EXPECT_EQ(Show(before), R"(
Delete big
└─ SeqScan big WHERE (id IN (30, 10)))");
  EXPECT_EQ(Show(Apply(SelectIndexes, before)), Show(before));
}

}  // namespace
}  // namespace tuff
