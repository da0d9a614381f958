#include "execution/plan_fixture.h"

namespace tuff {
namespace {

// Green has nobody, and Di has no team.
class JoinTest : public BothWaysTest {
 protected:
  static PlanBuilder::Output Names(JoinType type) {
    return EmitsPairs(type) ? PlanBuilder::Output{"teams.name", "people.name"}
                            : PlanBuilder::Output{"teams.name"};
  }

  Rows Hashed(JoinType type, const Expr& predicate = {}) {
    return InAnyOrder(
        Scan("teams").HashJoin(type, Scan("people"), {"id"}, {"team_id"}, predicate, Names(type)));
  }

  /// Expects the same of every method that has this type.
  void ExpectJoin(JoinType type, const Expr& predicate, const Rows& expected) {
    EXPECT_EQ(Hashed(type, predicate), expected);
    EXPECT_EQ(InAnyOrder(Scan("teams").NestedIndexJoin("people", "people_by_team", {"id"},
                                                       predicate, Names(type), type)),
              expected);
    const Expr on_team = Col("teams.id") == Col("team_id");
    for (const size_t block_size : {1, 2, 3, 100}) {
      EXPECT_EQ(InAnyOrder(Scan("teams").BlockNestedLoopJoin(
                    type, Scan("people"), predicate.IsNone() ? on_team : on_team && predicate,
                    Names(type), block_size)),
                expected);
    }
  }
};

INSTANTIATE_TEST_SUITE_P(, JoinTest, testing::Bool(), BothWaysTest::Name);

TEST_P(JoinTest, InnerJoinGivesThePairs) {
  ExpectJoin(JoinType::kInner, {}, {{"blue", "Bo"}, {"red", "Ada"}, {"red", "Cy"}});
  ExpectJoin(JoinType::kInner, Col("pay") > 25, {{"red", "Ada"}});
}

TEST_P(JoinTest, AnIndexJoinFetchesAPageOnceForAllItsRows) {
  ResultSet rows = Stream(Scan("teams").NestedIndexJoin("people", "people_by_team", {"id"}, {},
                                                        {"people.name", Col("pay") > 25}));
  Tuple row;
  ASSERT_TRUE(rows.Next(&row));
  const uint64_t fetched = BufferPool::PagesFetchedByThisThread();
  ASSERT_TRUE(rows.Next(&row));
  EXPECT_EQ(row, (Tuple{"Ada", true}));
  EXPECT_EQ(BufferPool::PagesFetchedByThisThread(), fetched);
}

TEST_P(JoinTest, APlanMayHaveMoreIndexJoinsThanThePoolHasFrames) {
  PlanBuilder plan = Plan().SeqScan("people", Col("id") == 2, {"id"});
  for (size_t i = 0; i < kPoolPages + 1; ++i) {
    const std::string name = fmt::format("t{}", i);
    CreateTable(name, {{"n", Type::Integer()}}, {{1}, {2}});
    CreateIndex(name + "_n", name, {0});
    plan = plan.NestedIndexJoin(name, name + "_n", {"id"}, Col("n") == Col("id"), {"id"});
  }
  Commit();
  EXPECT_EQ(InOrder(plan), Rows{{2}});
}

TEST_P(JoinTest, LeftJoinPadsARowWhosePartnersAllFail) {
  ExpectJoin(JoinType::kLeft, Col("pay") > 25,
             {{"blue", nullptr}, {"green", nullptr}, {"red", "Ada"}});
}

TEST_P(JoinTest, SemiAndAntiJoinsDivideTheOuterRows) {
  ExpectJoin(JoinType::kSemi, {}, {{"blue"}, {"red"}});
  ExpectJoin(JoinType::kAnti, {}, {{"green"}});
  ExpectJoin(JoinType::kSemi, Col("pay") > 25, {{"red"}});
  ExpectJoin(JoinType::kAnti, Col("pay") > 25, {{"blue"}, {"green"}});
}

TEST_P(JoinTest, RightAndFullJoinsKeepAnInnerRowWithANullKey) {
  EXPECT_EQ(Hashed(JoinType::kRight, Col("pay") > 15),
            (Rows{{"blue", "Bo"}, {"red", "Ada"}, {nullptr, "Cy"}, {nullptr, "Di"}}));
  EXPECT_EQ(
      Hashed(JoinType::kFull),
      (Rows{{"blue", "Bo"}, {"green", nullptr}, {"red", "Ada"}, {"red", "Cy"}, {nullptr, "Di"}}));
}

TEST_P(JoinTest, ASemiJoinHasOnlyTheOuterColumns) {
  const PlanBuilder teams = Scan("teams");
  EXPECT_EQ(
      teams.HashJoin(JoinType::kSemi, Scan("people"), {"id"}, {"team_id"}).Build()->Describe(),
      "HashJoin SEMI [id = team_id] -> id, name");
  EXPECT_ERROR(kNotFound, "no column \"pay\"",
               teams.BlockNestedLoopJoin(JoinType::kAnti, Scan("people"), {}, {"pay"}));
}

TEST_P(JoinTest, AnIllFormedJoinIsRefused) {
  const PlanBuilder teams = Scan("teams");
  const PlanBuilder people = Scan("people");
  EXPECT_ERROR(kInvalidArgument, "the outer key has 1 values and the inner key 2",
               teams.HashJoin(JoinType::kInner, people, {"id"}, {"team_id", "id"}));
  EXPECT_ERROR(kTypeMismatch, "without a cast",
               teams.HashJoin(JoinType::kInner, people, {"id"}, {"pay"}));
  EXPECT_ERROR(kInvalidArgument, "has to be a HashJoin",
               teams.BlockNestedLoopJoin(JoinType::kFull, people));
  EXPECT_ERROR(kInvalidArgument, "has to be a HashJoin",
               teams.NestedIndexJoin("people", "people_pk", {"id"}, {}, {}, JoinType::kRight));
  EXPECT_ERROR(kInvalidArgument, "at least one row",
               teams.BlockNestedLoopJoin(JoinType::kInner, people, {}, {}, 0));
}

}  // namespace
}  // namespace tuff
