#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

constexpr RuleUnderTest kFusion{FuseSortAndLimit, ExamineFusion};

using OnTop = std::function<PlanBuilder(const PlanBuilder& students)>;

Case Fusing(const OnTop& on_top) {
  return RuleCase(kFusion, {Students()}, [=](Inputs& in) { return on_top(in.Rows("students")); });
}

Case FusingLimit(uint64_t limit, uint64_t offset = 0) {
  return Fusing([=](const PlanBuilder& rows) { return rows.Sort({"id"}).Limit(limit, offset); });
}

TEST(TopNRuleTest, FusesALimitAboveASort) {
  Check(FusingLimit(3));
  Check(FusingLimit(0));
  Check(FusingLimit(100));
}

TEST(TopNRuleTest, KeepsTheWholeOrder) {
  Check(Fusing([](const PlanBuilder& rows) {
    return rows.Sort({Desc("age").NullsLast(), Desc("name")}).Limit(3);
  }));
}

TEST(TopNRuleTest, StillSkipsTheOffset) {
  Check(FusingLimit(3, 2));
  Check(FusingLimit(1, 4));
  Check(FusingLimit(0, 2));
}

TEST(TopNRuleTest, TakesAnyLimitAndOffset) {
  Check(FusingLimit(UINT64_MAX));
  Check(FusingLimit(UINT64_MAX, 2));
  Check(FusingLimit((uint64_t{1} << 32) + 1, 2));
  Check(FusingLimit(3, UINT64_MAX));
}

TEST(TopNRuleTest, LeavesOtherPlansAlone) {
  Check(Fusing([](const PlanBuilder& rows) { return rows; }));
  Check(Fusing([](const PlanBuilder& rows) { return rows.Sort({"id"}); }));
  Check(Fusing([](const PlanBuilder& rows) { return rows.Limit(3); }));
  Check(Fusing([](const PlanBuilder& rows) { return rows.Limit(3).Sort({"id"}); }));
}

TEST(TopNRuleTest, DoesNotFuseAcrossAFilter) {
  Check(Fusing(
      [](const PlanBuilder& rows) { return rows.Sort({"id"}).Filter(Col("id") > 2).Limit(3); }));
}

TEST(TopNRuleTest, FindsPairsAnywhere) {
  const auto below_the_root = [](const OnTop& on_top) {
    return Fusing([=](const PlanBuilder& rows) { return on_top(rows.Sort({"id"}).Limit(4)); })
        .Unlike(FusingLimit(4).plan, "subtree_not_visited");
  };
  Check(below_the_root([](const PlanBuilder& pair) { return pair.Project({"name"}); }));
  Check(below_the_root([](const PlanBuilder& pair) { return pair.UnionAll(pair); }));
  Check(below_the_root([](const PlanBuilder& pair) { return pair.Sort({Desc("id")}).Limit(2); }));
  Check(below_the_root(UnionOfThree));
}

TEST(TopNRuleTest, RandomChains) {
  CheckRandom(
      [](Choices& c) { return RandomRewrite(c, kFusion, Bait::kLimitedSorts, Shape::kChain); });
}

TEST(TopNRuleTest, RandomTrees) {
  CheckRandom(
      [](Choices& c) { return RandomRewrite(c, kFusion, Bait::kLimitedSorts, Shape::kTree); });
}

}  // namespace
}  // namespace tuff::grading
