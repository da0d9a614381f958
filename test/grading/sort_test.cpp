#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

Case Sorting(const TableSpec& table, const std::vector<OrderBy>& order) {
  return OperatorCase({table}, [=](Inputs& in) { return in.Rows(table.name).Sort(order); });
}

TEST(SortTest, PutsRowsInOrder) {
  Check(Sorting(Students(), {"id"}).Driven(Drive::kTwice));
  Check(Sorting(Students(), {"name"}));
}

TEST(SortTest, CopesWithNoRowOrOne) {
  Check(Sorting(Students().WithRows({}), {"id"}));
  Check(Sorting(Numbers(1), {"n"}));
}

TEST(SortTest, KeepsTiesInTheChildsOrder) {
  Check(Sorting(Numbers(6), {"parity"}));
  Check(Sorting(Numbers(100), {"parity"}));
  Check(Sorting(Numbers(40), {"padding"}));
}

TEST(SortTest, SortsInEitherDirection) {
  Check(Sorting(Students(), {Desc("id")}));
  Check(Sorting(Numbers(40), {Desc("tenth")}));
}

TEST(SortTest, PutsNullsWhereThePlanSays) {
  Check(Sorting(Students(), {"age"}));
  Check(Sorting(Students(), {Desc("age")}));
  Check(Sorting(Students(), {OrderBy("dept").NullsFirst()}));
  Check(Sorting(Students(), {Desc("dept").NullsLast()}));
}

TEST(SortTest, SortsBySeveralTermsOfAnyType) {
  Check(Sorting(Students(), {"dept", "id"}));
  Check(Sorting(Students(), {Col("id") % 2, Desc("age"), "name"}));
  const TableSpec things = EveryType();
  for (const Column& column : things.schema) {
    Check(Sorting(things, {column.name}));
  }
}

TEST(SortTest, TakesAboutNLogNSteps) {
  CheckGrowth([](int rows) { return Sorting(Shuffled("numbers", rows), {"shuffled"}); },
              "quadratic_sort");
}

TEST(SortTest, LetsErrorsPass) {
  Check(Sorting(Students(), {100 / (Col("id") - 4)}).Failing(ErrorCode::kDivisionByZero));
  Check(OperatorCase({Students()}, [](Inputs& in) {
          return FailingScan(in).Sort({"id"});
        }).Failing(ErrorCode::kDivisionByZero));
}

TEST(SortTest, InitRestartsIt) {
  Check(Sorting(Students(), {"id"}).Driven(Drive::kRestarts));
  Check(Sorting(Students(), {"id"}).Driven(Drive::kSideBySide));
  Check(OperatorCase({Students()}, [](Inputs& in) {
          return in.Rows("students").Filter(Col("id") > OuterValue()).Sort({"id"});
        }).Driven(Drive::kCorrelated));
}

TEST(SortTest, RandomPlans) { CheckRandom(RandomSort); }

TEST(SortTest, RandomPlansRestarted) { CheckRandom(RandomSort, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
