#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

Case KeepingTop(const TableSpec& table, uint64_t count, const std::vector<OrderBy>& order) {
  return OperatorCase({table}, [=](Inputs& in) { return in.Rows(table.name).TopN(count, order); });
}

TEST(TopNTest, SortsAShortInput) {
  Check(KeepingTop(Students(), 20, {"id"}).Driven(Drive::kTwice));
  Check(KeepingTop(Students().WithRows({}), 3, {"id"}));
}

TEST(TopNTest, KeepsTheFirstRowsInOrder) {
  Check(KeepingTop(Students(), 3, {"id"}));
  Check(KeepingTop(Shuffled("numbers", 30), 8, {"shuffled"}));
  Check(KeepingTop(Numbers(20), 5, {Desc("n")}));
  Check(KeepingTop(Students(), 1, {"name"}));
  Check(KeepingTop(Students(), 7, {"name"}));
}

TEST(TopNTest, PrefersTheEarlierOfTiedRows) {
  Check(KeepingTop(Numbers(20), 4, {"parity"}));
  Check(KeepingTop(Numbers(25), 8, {Desc("tenth")}));
  Check(KeepingTop(Numbers(100), 60, {"parity"}));
}

TEST(TopNTest, FollowsTheWholeOrder) {
  Check(KeepingTop(Students(), 3, {Desc("age"), "name"}));
  Check(KeepingTop(Students(), 4, {Desc("dept").NullsLast(), Col("id") % 3}));
  Check(KeepingTop(EveryType(), 3, {Desc("note")}));
}

TEST(TopNTest, CountZeroGivesNothing) {
  Check(KeepingTop(Students(), 0, {"id"}));
  Check(KeepingTop(Students().WithRows({}), 0, {"id"}));
}

TEST(TopNTest, TakesAnyCount) {
  const PlanRecipe modest = KeepingTop(Students(), 100, {"id"}).plan;
  for (const uint64_t count : {UINT64_MAX, uint64_t{1} << 63, (uint64_t{1} << 32) + 1}) {
    Check(KeepingTop(Students(), count, {"id"}).Unlike(modest, "count_is_huge"));
  }
}

TEST(TopNTest, HoldsFewRows) {
  CheckMemoryIsBounded([](const PlanBuilder& scan) { return scan.TopN(5, {"n"}); });
  CheckMemoryIsBounded([](const PlanBuilder& scan) { return scan.TopN(5, {Desc("n")}); });
}

TEST(TopNTest, TakesAboutNLogNSteps) {
  CheckGrowth(
      [](int rows) { return KeepingTop(Shuffled("numbers", rows), rows / 2, {"shuffled"}); },
      "quadratic_top_n");
}

TEST(TopNTest, LetsErrorsPass) {
  Check(KeepingTop(Students(), 2, {100 / (Col("id") - 4)}).Failing(ErrorCode::kDivisionByZero));
  Check(OperatorCase({Students()}, [](Inputs& in) {
          return FailingScan(in).TopN(2, {"id"});
        }).Failing(ErrorCode::kDivisionByZero));
}

TEST(TopNTest, InitRestartsIt) {
  Check(KeepingTop(Students(), 3, {"id"}).Driven(Drive::kRestarts));
  Check(KeepingTop(Students(), 3, {"id"}).Driven(Drive::kSideBySide));
  Check(OperatorCase({Students()}, [](Inputs& in) {
          return in.Rows("students").Filter(Col("id") > OuterValue()).TopN(3, {Desc("id")});
        }).Driven(Drive::kCorrelated));
}

TEST(TopNTest, RandomPlans) { CheckRandom(RandomTopN); }

TEST(TopNTest, RandomPlansRestarted) { CheckRandom(RandomTopN, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
