// Hash tables that outgrow the processor's cache are filled and probed in batches.

#include <gtest/gtest.h>

#include "execution/plan_fixture.h"
#include "execution/read_ahead.h"

namespace tuff {
namespace {

class LargeTableTest : public testing::Test, protected PlanFixture {
 protected:
  static constexpr int kCount = 6001;

  LargeTableTest() : PlanFixture(ContractChecks::kOff) {}

  /// The numbers below kCount, each with its half.
  PlanBuilder Numbers(const std::string& alias) {
    Rows rows;
    for (int n = 0; n < kCount; ++n) {
      rows.push_back({n, n / 2});
    }
    return Plan().Values({{"n", Type::Integer()}, {"half", Type::Integer()}}, rows).As(alias);
  }

  PlanBuilder JoinOn(const PlanBuilder& outer, const std::string& inner_key) {
    return outer.HashJoin(JoinType::kInner, Numbers("b"), {Col("a.n")}, {Col(inner_key)}, {},
                          {"a.n", "b.n"});
  }
};

TEST_F(LargeTableTest, AJoinKeepsItsRowsAndTheirOrder) {
  Rows unique;
  Rows repeated;
  for (int n = 0; n < kCount; ++n) {
    unique.push_back({n, n});
    repeated.push_back({n / 2, n});
  }
  EXPECT_EQ(InOrder(JoinOn(Numbers("a"), "b.n")), unique);
  EXPECT_EQ(InOrder(JoinOn(Numbers("a"), "b.half")), repeated);
}

TEST_F(LargeTableTest, AJoinReadsAheadOnlyLateAndLittle) {
  size_t pulled = 0;
  const auto count = [&](const Tuple& /*values*/) { return ++pulled > 0; };
  const PlanBuilder join = JoinOn(Numbers("a").Filter(Lambda("count", {Col("n")}, count)), "b.n");
  InOrder(join.Limit(1000));
  EXPECT_EQ(std::exchange(pulled, 0), 1000U);
  InOrder(join.Limit(2000));
  EXPECT_GT(pulled, 2000U);
  EXPECT_LT(pulled, 2000U + ReadAhead::kBatchSize);
}

TEST_F(LargeTableTest, AnErrorInARowThatWasReadAheadWaitsForItsTurn) {
  const PlanBuilder join = JoinOn(Numbers("a").Filter(9 / (Col("n") - 2001) < 99), "b.n");
  EXPECT_EQ(InOrder(join.Limit(2001)).size(), 2001U);
  EXPECT_ERROR(kDivisionByZero, "Filter", InOrder(join.Limit(2002)));
}

TEST_F(LargeTableTest, EveryRowReachesItsGroup) {
  Rows expected;
  for (int half = 0; 2 * half < kCount; ++half) {
    const int last = std::min(2 * half + 1, kCount - 1);
    expected.push_back({half, last - 2 * half + 1, last});
  }
  EXPECT_EQ(InAnyOrder(Numbers("a").Aggregate({"half"}, {"half", CountStar(), Max(Col("n"))})),
            expected);
}

}  // namespace
}  // namespace tuff
