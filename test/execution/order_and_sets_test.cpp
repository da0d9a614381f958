#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class OrderAndSetsTest : public BothWaysTest {
 protected:
  Rows NamesBy(const std::vector<OrderBy>& order) {
    return InOrder(Scan("people").Sort(order).Project({"name"}));
  }
  PlanBuilder Integers(Rows rows) {
    return Plan().Values({{"n", Type::Integer()}}, std::move(rows));
  }
};

INSTANTIATE_TEST_SUITE_P(, OrderAndSetsTest, testing::Bool(), BothWaysTest::Name);

TEST_P(OrderAndSetsTest, SortTakesNullForTheLargestUnlessTold) {
  EXPECT_EQ(NamesBy({"pay"}), (Rows{{"Cy"}, {"Bo"}, {"Ada"}, {"Di"}}));
  EXPECT_EQ(NamesBy({Desc("pay")}), (Rows{{"Di"}, {"Ada"}, {"Bo"}, {"Cy"}}));
  EXPECT_EQ(NamesBy({OrderBy("pay").NullsFirst()}), (Rows{{"Di"}, {"Cy"}, {"Bo"}, {"Ada"}}));
  EXPECT_EQ(NamesBy({Desc("pay").NullsLast()}), (Rows{{"Ada"}, {"Bo"}, {"Cy"}, {"Di"}}));
}

TEST_P(OrderAndSetsTest, TiesKeepTheirOrderUnlessALaterTermDecides) {
  EXPECT_EQ(NamesBy({Desc("team_id")}), (Rows{{"Di"}, {"Bo"}, {"Ada"}, {"Cy"}}));
  EXPECT_EQ(NamesBy({"team_id", "pay"}), (Rows{{"Cy"}, {"Ada"}, {"Bo"}, {"Di"}}));
}

TEST_P(OrderAndSetsTest, TopNIsTheStartOfSort) {
  for (const uint64_t count : {uint64_t{0}, uint64_t{1}, uint64_t{3}, UINT64_MAX}) {
    EXPECT_EQ(InOrder(Scan("people").TopN(count, {"team_id"})),
              InOrder(Scan("people").Sort({"team_id"}).Limit(count)));
  }
  EXPECT_EQ(Scan("people").TopN(2, {Desc("pay").NullsLast(), "id"}).Build()->Describe(),
            "TopN 2 BY pay DESC NULLS LAST, id");
}

TEST_P(OrderAndSetsTest, DistinctTakesNullsForEqual) {
  EXPECT_EQ(InOrder(Integers({{2}, {nullptr}, {2}, {1}, {nullptr}}).Distinct()),
            (Rows{{2}, {nullptr}, {1}}));
}

TEST_P(OrderAndSetsTest, SetOperationsCountCopies) {
  const PlanBuilder left = Integers({{1}, {1}, {1}, {2}, {nullptr}});
  const PlanBuilder right = Integers({{nullptr}, {1}, {3}, {1}});
  EXPECT_EQ(InAnyOrder(left.IntersectAll(right)), (Rows{{1}, {1}, {nullptr}}));
  EXPECT_EQ(InAnyOrder(left.ExceptAll(right)), (Rows{{1}, {2}}));
  EXPECT_EQ(InOrder(Integers({}).UnionAll(right).UnionAll(Integers({{1}}))),
            (Rows{{nullptr}, {1}, {3}, {1}, {1}}));
}

TEST_P(OrderAndSetsTest, DistinctAggregatesCountAValueOnceInEachGroup) {
  const Expr n = Col("n");
  const PlanBuilder values = Integers({{1}, {1}, {3}, {2}, {nullptr}});
  EXPECT_EQ(InAnyOrder(values.Aggregate(
                {n % 2}, {CountDistinct(n), Count(n), SumDistinct(n), AvgDistinct(n)})),
            (Rows{{0, 0, nullptr, nullptr}, {1, 1, 2, 2.0}, {2, 3, 4, 2.0}}));
}

TEST_P(OrderAndSetsTest, AnIllFormedPlanIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "needs an expression to sort by", Scan("teams").Sort({}));
  EXPECT_ERROR(kInvalidArgument, "needs an expression to sort by", Scan("teams").TopN(1, {Expr()}));
  EXPECT_ERROR(kNotFound, "no column \"pay\"", Scan("teams").Sort({"pay"}));
  EXPECT_ERROR(kTypeMismatch, "cannot mix rows", Scan("teams").UnionAll(Scan("people")));
  EXPECT_ERROR(kTypeMismatch, "cannot mix rows",
               Integers({}).ExceptAll(Scan("teams").Project({"name"})));
  EXPECT_ERROR(kInvalidArgument, "which Sort does not give", Scan("teams").Sort({"id"}).Delete());
}

}  // namespace
}  // namespace tuff
