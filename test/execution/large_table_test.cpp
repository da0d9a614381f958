// Hash tables that outgrow the processor's cache are filled and probed in batches.

#include <gtest/gtest.h>

#include "common/prefetch.h"
#include "execution/plan_fixture.h"
#include "execution/read_ahead.h"

namespace tuff {
namespace {

class LargeTableTest : public BothWaysTest {
 protected:
  static constexpr int kCount = 6001;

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

TEST_P(LargeTableTest, AJoinKeepsItsRowsAndTheirOrder) {
  Rows unique;
  Rows repeated;
  for (int n = 0; n < kCount; ++n) {
    unique.push_back({n, n});
    repeated.push_back({n / 2, n});
  }
  EXPECT_EQ(InOrder(JoinOn(Numbers("a"), "b.n")), unique);
  EXPECT_EQ(InOrder(JoinOn(Numbers("a"), "b.half")), repeated);
}

TEST_P(LargeTableTest, AJoinReadsAheadOnlyLateAndLittle) {
  size_t pulled = 0;
  const auto count = [&](const Tuple& /*values*/) { return ++pulled > 0; };
  const PlanBuilder join = JoinOn(Numbers("a").Filter(Lambda("count", {Col("n")}, count)), "b.n");
  InOrder(join.Limit(1000));
  EXPECT_EQ(std::exchange(pulled, 0), 1000U);
  InOrder(join.Limit(2000));
  EXPECT_GT(pulled, 2000U);
  EXPECT_LT(pulled, 2000U + ReadAhead::kBatchSize);
}

TEST_P(LargeTableTest, AnObservedJoinReadsAheadJustAsFar) {
  size_t pulled = 0;
  const auto count = [&](const Tuple& /*values*/) { return ++pulled > 0; };
  const PlanBuilder join =
      JoinOn(Numbers("a").Filter(Lambda("count", {Col("n")}, count)), "b.n").Limit(2000);
  InOrder(join);
  const size_t unobserved = std::exchange(pulled, 0);
  engine_.ExplainAnalyze(join.Build(), Txn());
  EXPECT_EQ(pulled, unobserved);
}

// Each batch gives 32 * 4 rows with no call to the outer child. A join that held so many itself
// would break the contract.
TEST_P(LargeTableTest, AJoinIsNotBlamedForWhatWasReadAhead) {
  const Rows few_but_long(4, {0, std::string(kCachedBytes, 'x')});
  const PlanBuilder inner =
      Plan().Values({{"zero", Type::Integer()}, {"text", Type::Text()}}, few_but_long);
  size_t pulled = 0;
  const auto count = [&](const Tuple& /*values*/) { return ++pulled > 0; };
  const PlanBuilder outer = Plan()
                                .Values({{"key", Type::Integer()}}, Rows(1200, {0}))
                                .Filter(Lambda("count", {Col("key")}, count));
  const PlanBuilder join =
      outer.HashJoin(JoinType::kInner, inner, {Col("key")}, {Col("zero")}, {}, {"key"});
  EXPECT_EQ(InOrder(join.Limit(4400)).size(), 4400U);
  EXPECT_GT(pulled, 1100U);
}

TEST_P(LargeTableTest, AnErrorInARowThatWasReadAheadWaitsForItsTurn) {
  const PlanBuilder join = JoinOn(Numbers("a").Filter(9 / (Col("n") - 2001) < 99), "b.n");
  EXPECT_EQ(InOrder(join.Limit(2001)).size(), 2001U);
  EXPECT_ERROR(kDivisionByZero, "Filter", InOrder(join.Limit(2002)));
}

TEST_P(LargeTableTest, EveryRowReachesItsGroup) {
  Rows expected;
  for (int half = 0; 2 * half < kCount; ++half) {
    const int last = std::min(2 * half + 1, kCount - 1);
    expected.push_back({half, last - 2 * half + 1, last});
  }
  EXPECT_EQ(InAnyOrder(Numbers("a").Aggregate({"half"}, {"half", CountStar(), Max(Col("n"))})),
            expected);
}

INSTANTIATE_TEST_SUITE_P(, LargeTableTest, testing::Bool(), BothWaysTest::Name);

// Students' hash joins may make this call.
static_assert(
    std::is_invocable_v<decltype(ReadAhead::Install), ExecutorContext*, const HashJoinPlanNode&,
                        JoinHashTable*, ExecutorHandle*, ExecutorHandle*>);

}  // namespace
}  // namespace tuff
