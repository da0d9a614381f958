// join_test.cpp compares its rows with those of the other methods. This has what is its own.

#include <gtest/gtest.h>

#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class OuterIndexJoinTest : public BothWaysTest {
 protected:
  PlanBuilder TeamsAndPeople(JoinType type, const Expr& predicate,
                             const PlanBuilder::Output& output) {
    return Scan("teams").NestedIndexJoin("people", "people_by_team", {"id"}, predicate, output,
                                         type);
  }
};

TEST_P(OuterIndexJoinTest, ThePredicateAndTheOutputMixBothRows) {
  EXPECT_EQ(InOrder(TeamsAndPeople(JoinType::kLeft, Col("people.id") > Col("teams.id"),
                                   {"teams.name", Col("teams.id") * 10 + Col("people.id")})),
            (Rows{{"red", 13}, {"blue", nullptr}, {"green", nullptr}}));
}

TEST_P(OuterIndexJoinTest, ANullKeyHasNoPartnerEvenIfTheIndexHasNulls) {
  EXPECT_EQ(InOrder(Scan("people").As("a").NestedIndexJoin("people", "people_by_team", {"team_id"},
                                                           {}, {"a.name"}, JoinType::kAnti)),
            Rows{{"Di"}});
}

TEST_P(OuterIndexJoinTest, ASemiJoinReadsOneEntryForEachRowThatHasPartners) {
  const uint64_t before = Txn()->GetReadCounts().index_entries;
  EXPECT_EQ(InOrder(TeamsAndPeople(JoinType::kSemi, {}, {"teams.id"})), (Rows{{1}, {2}}));
  EXPECT_EQ(Txn()->GetReadCounts().index_entries - before, 2U);
}

TEST_P(OuterIndexJoinTest, AnAntiJoinComputesNothingForARowThatItDrops) {
  EXPECT_EQ(InOrder(TeamsAndPeople(JoinType::kAnti, {}, {8 / (Col("teams.id") - 1)})), Rows{{4}});
}

TEST_P(OuterIndexJoinTest, AnErrorNamesTheJoin) {
  EXPECT_ERROR(
      kDivisionByZero, "NestedIndexJoin: division",
      InOrder(TeamsAndPeople(JoinType::kLeft, 1 / (Col("people.id") - 2) > 0, {"teams.id"})));
}

INSTANTIATE_TEST_SUITE_P(, OuterIndexJoinTest, testing::Bool(), BothWaysTest::Name);

}  // namespace
}  // namespace tuff
