#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

Case Limiting(const TableSpec& table, uint64_t limit, uint64_t offset = 0) {
  return {{table}, [=](Inputs& in) { return in.Rows(table.name).Limit(limit, offset); }};
}

TEST(LimitTest, StopsAtTheLimit) {
  Check(Limiting(Students(), 3).Driven(Drive::kTwice));
  Check(Limiting(Students(), 1));
  Check(Limiting(EveryType(), 4));
}

TEST(LimitTest, StopsWithItsChild) {
  Check(Limiting(Students(), 7));
  Check(Limiting(Students(), 100));
  Check(Limiting(Students().WithRows({}), 3));
  Check(WithoutInputColumns(Limiting(Students(), 100)));
}

TEST(LimitTest, SkipsTheOffset) {
  Check(Limiting(Students(), 3, 2));
  Check(Limiting(Numbers(20), 5, 3));
  Check(Limiting(Students(), 2, 4));
  Check(Limiting(Students(), 5, 4));
}

TEST(LimitTest, LimitZeroGivesNothing) {
  Check(Limiting(Students(), 0));
  Check(Limiting(Students(), 0, 2));
  Check(Limiting(Students(), 1, 2));
}

TEST(LimitTest, OffsetPastTheEndGivesNothing) {
  Check(Limiting(Students(), 3, 6));
  Check(Limiting(Students(), 3, 7));
  Check(Limiting(Students(), 3, 50));
  Check(Limiting(Students().WithRows({}), 3, 1));
}

TEST(LimitTest, TakesAnyLimitAndOffset) {
  Check(Limiting(Students(), UINT64_MAX));
  Check(Limiting(Students(), UINT64_MAX, 2));
  Check(Limiting(Students(), (uint64_t{1} << 32) + 1, 2));
  Check(Limiting(Students(), 3, UINT64_MAX));
  Check(Limiting(Students(), 3, (uint64_t{1} << 32) + 1));
  Check(Limiting(Students(), uint64_t{1} << 63, uint64_t{1} << 63));
}

TEST(LimitTest, PullsNoMoreThanItNeeds) {
  const TableSpec numbers = Numbers(Many(2000));
  Check(Limiting(numbers, 3, 2));
  Check(Limiting(numbers, 0));
  Check(Limiting(numbers, 100, 10));
  Check({{numbers}, [](Inputs& in) {
           return in.Rows("numbers").Filter(in.WatchStack(Col("n") >= 0)).Limit(5, Many(1990));
         }});
}

TEST(LimitTest, LetsErrorsPass) {
  // The fourth row fails: once among the rows to emit, and once among those to skip.
  for (const uint64_t offset : {0, 5}) {
    Check(Case({Students()}, [=](Inputs& in) {
            return in.Rows("students").Filter(100 / (Col("id") - 4) != 0).Limit(6, offset);
          }).Failing(ErrorCode::kDivisionByZero));
  }
}

TEST(LimitTest, RunsBesideAnother) { Check(Limiting(Students(), 4, 2).Driven(Drive::kSideBySide)); }

TEST(LimitTest, InitRestartsIt) {
  Check(Limiting(Students(), 3).Driven(Drive::kRestarts));
  Check(Limiting(Students(), 3, 2).Driven(Drive::kRestarts));
  Check(Limiting(Students(), 9, 2).Driven(Drive::kRestarts));
  Check(Case({Students()}, [](Inputs& in) {
          return in.Rows("students").Filter(Col("id") > OuterValue()).Limit(3, 1);
        }).Driven(Drive::kCorrelated));
}

TEST(LimitTest, RandomPlans) { CheckRandom(RandomLimit); }

TEST(LimitTest, RandomPlansRestarted) { CheckRandom(RandomLimit, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
