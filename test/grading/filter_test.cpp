#include "grading/extensions/advanced/suite.h"

namespace tuff::grading {
namespace {

Case Filtering(const TableSpec& table, const Expr& predicate) {
  return OperatorCase({table}, [=](Inputs& in) { return in.Rows(table.name).Filter(predicate); });
}

TEST(FilterTest, PassesOnRowsWithTheirRids) {
  Check(Filtering(Students(), Col("id") != 5).Driven(Drive::kTwice));
  Check(Filtering(EveryType(), Col("id") == Col("id")));
  Check(WithoutInputColumns(Filtering(Students(), Expr(true))));
}

TEST(FilterTest, GoesOnAfterARejectedRow) {
  Check(Filtering(Students(), Col("id") != 7));
  Check(Filtering(Numbers(30), Col("tenth") != 1 && Col("parity") == 0));
}

TEST(FilterTest, RejectsRowsWhosePredicateIsNull) {
  Check(Filtering(Students(), Col("age") > 20));
  Check(Filtering(Students(), !(Col("dept") == "cs")));
}

TEST(FilterTest, MayGiveNothing) {
  Check(Filtering(Students(), Col("id") > 99));
  Check(Filtering(Students().WithRows({}), Col("id") > 0));
  Check(WithoutInputColumns(Filtering(Students(), Expr(false))));
}

TEST(FilterTest, Streams) {
  const TableSpec numbers = Numbers(Many(2000));
  Check(Filtering(numbers, Col("parity") == 1));
  Check(OperatorCase({numbers}, [](Inputs& in) {
    return in.Rows("numbers").Filter(in.WatchStack(Col("n") >= Many(1990)));
  }));
}

TEST(FilterTest, LetsErrorsPass) {
  Check(Filtering(Students(), 100 / (Col("id") - 4) != 0).Failing(ErrorCode::kDivisionByZero));
  Check(OperatorCase({Students()}, [](Inputs& in) {
          return FailingScan(in).Filter(Col("id") > 0);
        }).Failing(ErrorCode::kDivisionByZero));
}

TEST(FilterTest, InitRestartsIt) {
  Check(Filtering(Students(), Col("id") != 7).Driven(Drive::kRestarts));
  Check(Filtering(Students(), Col("id") != 7).Driven(Drive::kSideBySide));
  Check(Filtering(Students(), Col("id") > OuterValue()).Driven(Drive::kCorrelated));
}

TEST(FilterTest, RandomPlans) { CheckRandom(RandomFilter); }

TEST(FilterTest, RandomPlansRestarted) { CheckRandom(RandomFilter, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
