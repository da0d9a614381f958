// The deepest plans and expressions that are allowed must fit in the stack, in every build.

#include <algorithm>

#include "execution/plan_fixture.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {
namespace {

using DepthLimitTest = BothWaysTest;

/// `leaf + 1 + 1 + ...`, nested `depth` deep.
Expr DeepSum(Expr leaf, size_t depth) {
  for (; depth > 1; --depth) {
    leaf = leaf + 1;
  }
  return leaf;
}

/// `leaf` under as many operators as a plan may have.
PlanBuilder DeepestPlan(PlanBuilder leaf) {
  for (size_t depth = 1; depth < AbstractPlanNode::kMaxDepth; ++depth) {
    leaf = depth % 2 == 0 ? leaf.Limit(9) : leaf.Aggregate({"n"}, {"n"});
  }
  return leaf;
}

TEST_P(DepthLimitTest, TheDeepestExpressionRunsUnderTheDeepestPlan) {
  const Expr sum = DeepSum(Col("id"), AbstractExpression::kMaxDepth);
  const PlanBuilder plan = DeepestPlan(Plan().SeqScan("teams", Col("id") == 1, {sum.As("n")}));
  EXPECT_EQ(InOrder(plan), Rows{{Value::BigInt(AbstractExpression::kMaxDepth)}});
  const std::string printed = plan.Build()->ToString();
  EXPECT_EQ(std::count(printed.begin(), printed.end(), '\n'), AbstractPlanNode::kMaxDepth - 1);
}

TEST_P(DepthLimitTest, AnErrorComesUpFromTheBottom) {
  const Expr sum = DeepSum(Col("id") / 0, AbstractExpression::kMaxDepth - 1);
  EXPECT_ERROR(kDivisionByZero, "SeqScan: division by zero",
               InOrder(DeepestPlan(Plan().SeqScan("teams", {}, {sum.As("n")}))));
}

TEST_P(DepthLimitTest, TheDeepestExpressionBindsAboveAnAggregate) {
  const Expr sum = DeepSum(CountStar(), AbstractExpression::kMaxDepth);
  EXPECT_EQ(InOrder(Scan("teams").Aggregate({}, {sum})),
            Rows{{Value::BigInt(AbstractExpression::kMaxDepth + 2)}});
}

TEST_P(DepthLimitTest, OneLevelMoreIsRefused) {
  EXPECT_ERROR(kLimitExceeded, "2000 deep", DeepSum(1, AbstractExpression::kMaxDepth + 1));
  EXPECT_ERROR(kLimitExceeded, "500 operators deep",
               DeepestPlan(Plan().SeqScan("teams", {}, {Col("id").As("n")})).Limit(1));
}

INSTANTIATE_TEST_SUITE_P(Contracts, DepthLimitTest, testing::Bool(), BothWaysTest::Name);

}  // namespace
}  // namespace tuff
