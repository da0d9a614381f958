#include "execution/aggregate_function.h"

#include <cmath>

#include "common/text.h"
#include "execution/plan_builder.h"
#include "execution/plans/aggregation_plan_node.h"
#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

std::string Aggregated(AggregateFunction function, const Tuple& inputs) {
  Accumulator accumulator;
  for (const Value& input : inputs) {
    accumulator.Add(function, input);
  }
  return Typed(accumulator.Result(function));
}

/// COUNT(*), COUNT, SUM, MIN, MAX and AVG.
std::string AllAggregates(const Tuple& inputs) {
  using Function = AggregateFunction;
  return Join(std::array{Function::kCountStar, Function::kCount, Function::kSum, Function::kMin,
                         Function::kMax, Function::kAvg},
              [&](AggregateFunction function) { return Aggregated(function, inputs); });
}

TEST(Accumulator, OverNoValuesOnlyTheCountsAreNotNull) {
  EXPECT_EQ(AllAggregates({}), "BIGINT 0, BIGINT 0, NULL, NULL, NULL, NULL");
  EXPECT_EQ(AllAggregates({nullptr}), "BIGINT 1, BIGINT 0, NULL, NULL, NULL, NULL");
}

TEST(Accumulator, SkipsNulls) {
  EXPECT_EQ(AllAggregates({nullptr, -2, nullptr, -5}),
            "BIGINT 4, BIGINT 2, BIGINT -7, INTEGER -5, INTEGER -2, DOUBLE -3.5");
}

TEST(Accumulator, CountsEachValueOnceForADistinctCall) {
  const PlanRef plan = PlanBuilder(nullptr)
                           .Values({{"x", Type::Double()}}, {})
                           .Aggregate({}, {CountDistinct(Col("x"))})
                           .Build();
  const AggregateCall& call = static_cast<const AggregationPlanNode&>(*plan).GetAggregates()[0];
  EXPECT_TRUE(call.function == AggregateFunction::kCount);

  Accumulator first;
  for (const Value& input : Tuple{0.0, 2.5, nullptr, -0.0, 2.5, nullptr}) {
    first.Add(call.function, input);
  }
  Accumulator copy = first;
  copy.Add(call.function, 2.5);
  copy.Add(call.function, 7.0);
  first.Add(call.function, 7.0);
  EXPECT_EQ(Typed(first.Result(call.function)), "BIGINT 3");
  EXPECT_EQ(Typed(copy.Result(call.function)), "BIGINT 3");
}

TEST(Accumulator, SumsDecimalsExactly) {
  EXPECT_EQ(AllAggregates({Dec("0.10"), Dec("0.20")}),
            "BIGINT 2, BIGINT 2, DECIMAL 0.30, DECIMAL 0.10, DECIMAL 0.20, DOUBLE 0.15");
}

TEST(Accumulator, TakesNanAsTheLargestDouble) {
  EXPECT_EQ(AllAggregates({1.5, std::nan(""), 2.5}),
            "BIGINT 3, BIGINT 3, DOUBLE NaN, DOUBLE 1.5, DOUBLE NaN, DOUBLE NaN");
}

TEST(Accumulator, OnlyTheTotalHasToFit) {
  EXPECT_EQ(Aggregated(AggregateFunction::kSum, {INT64_MAX, INT64_MAX, -INT64_MAX}),
            "BIGINT 9223372036854775807");
  EXPECT_EQ(Aggregated(AggregateFunction::kAvg, {INT64_MAX, INT64_MAX}), Typed(0x1p63));
}

TEST(Accumulator, ASumThatDoesNotFitIsAnError) {
  for (const Value& large : Tuple{INT64_MAX, Dec("999999999999999999"), 1e308}) {
    EXPECT_ERROR(kOverflow, "out of range", Aggregated(AggregateFunction::kSum, {large, large}));
  }
}

}  // namespace
}  // namespace tuff
