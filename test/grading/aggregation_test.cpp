#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

Case Aggregating(const TableSpec& table, const PlanBuilder::Output& group_by,
                 const PlanBuilder::Output& output, const Expr& having = {}) {
  return {{table},
          [=](Inputs& in) { return in.Rows(table.name).Aggregate(group_by, output, having); }};
}

PlanBuilder::Output EveryAggregateOf(const std::string& column) {
  const Expr value = Col(column);
  return {CountStar(), Count(value), Sum(value), Min(value), Max(value), Avg(value)};
}

TEST(AggregationTest, AggregatesAllRowsIntoOne) {
  Check(Aggregating(Students(), {}, EveryAggregateOf("id")).Driven(Drive::kTwice));
  Check(Aggregating(Students(), {}, {Min(Col("name")), Sum(Col("id") * 2), Max(Col("name"))}));
}

TEST(AggregationTest, SkipsNulls) {
  Check(Aggregating(Students(), {}, EveryAggregateOf("age")));
  Check(Aggregating(Students().WithRows({{1, "Ada", nullptr, "cs"}}), {}, EveryAggregateOf("age")));
  Check(Aggregating(EveryType(), {}, EveryAggregateOf("price")));
  Check(Aggregating(EveryType(), {},
                    {Min(Col("big")), Max(Col("day")), Sum(Col("id")), Min(Col("note"))}));
}

TEST(AggregationTest, EmitsARowForEachGroup) {
  Check(Aggregating(Enrolments(), {"course"}, {"course", CountStar(), Max(Col("grade"))}));
  Check(Aggregating(Students(), {"dept"}, {"dept", CountStar(), Avg(Col("age"))}));
  Check(Aggregating(Students(), {"age"}, {"age"}));
}

TEST(AggregationTest, GroupsByEveryTerm) {
  const PlanRecipe one_term = [](Inputs& in) {
    return in.Rows("students").Aggregate({"dept"}, {"dept", CountStar()});
  };
  Check(Aggregating(Students(), {"dept", "age"}, {"dept", "age", CountStar()})
            .Unlike(one_term, "several_group_terms"));
  Check(
      Aggregating(Numbers(40), {Col("n") % 3, "parity"}, {Col("n") % 3, "parity", Sum(Col("n"))}));
}

TEST(AggregationTest, KeepsSimilarKeysApart) {
  const TableSpec pairs{
      "pairs",
      {{"a", Type::Integer()}, {"b", Type::Integer()}},
      {{1, 12}, {11, 2}, {12, 1}, {0, 1}, {nullptr, 1}, {1, nullptr}, {-1, 1}, {INT32_MIN, 1}},
      {}};
  const std::string stem(200, 'x');
  const TableSpec words{"words",
                        {{"word", Type::Text()}},
                        {{nullptr}, {"NULL"}, {"null"}, {""}, {" "}, {stem + "a"}, {stem + "b"}},
                        {}};
  Check(Aggregating(pairs, {"a", "b"}, {"a", "b", CountStar()}));
  Check(Aggregating(words, {"word"}, {"word", CountStar()}));
}

TEST(AggregationTest, ComputesTheOutputFromKeyAndAggregates) {
  const PlanRecipe key_then_aggregates = [](Inputs& in) {
    return in.Rows("enrolments").Aggregate({"student"}, {"student", Max(Col("grade"))});
  };
  Check(Aggregating(Enrolments(), {"student"}, {Max(Col("grade")), "student"})
            .Unlike(key_then_aggregates, "output_not_computed"));
  Check(Aggregating(Enrolments(), {"student"},
                    {Max(Col("grade")) - Min(Col("grade")) + Col("student")})
            .Unlike(key_then_aggregates, "output_not_computed"));
  Check(Aggregating(Enrolments(), {"course"}, {CountStar()}));
  const TableSpec zeros{"zeros", {{"ratio", Type::Double()}}, {{0.0}, {-0.0}, {1e-300}}, {}};
  Check(Aggregating(zeros, {"ratio"}, {CountStar()}));
  Check(WithoutOutput(Aggregating(Enrolments(), {"course"}, {CountStar()})));
  Check(WithoutInputColumns(Aggregating(Enrolments(), {}, {CountStar()})));
}

TEST(AggregationTest, EmptyInputGivesOneRowOnlyWithoutGroupBy) {
  const TableSpec nobody = Students().WithRows({});
  Check(Aggregating(nobody, {}, EveryAggregateOf("age")));
  Check(Aggregating(nobody, {"dept"}, {"dept", CountStar()}));
}

TEST(AggregationTest, AppliesHaving) {
  Check(Aggregating(Enrolments(), {"course"}, {"course", CountStar()}, CountStar() > 2));
  Check(Aggregating(Enrolments(), {"course"}, {"course"}, Min(Col("grade")) > 60));
  Check(Aggregating(Students(), {"dept"}, {Sum(Col("id"))}, Col("dept") != "cs"));
  Check(Aggregating(Students(), {"name"}, {"name"}, Max(Col("age")) > 20));
  const auto dividing_by = [](const Expr& divisor) {
    return Aggregating(Students(), {"dept"}, {"dept", 10 / divisor}, CountStar() > 1);
  };
  Check(dividing_by(CountStar() - 1)
            .Unlike(dividing_by(CountStar()).plan, "output_before_predicate"));
}

TEST(AggregationTest, AppliesHavingWithoutGroupBy) {
  const TableSpec nobody = Students().WithRows({});
  Check(Aggregating(Students(), {}, {CountStar()}, CountStar() > 3));
  Check(Aggregating(Students(), {}, {CountStar()}, CountStar() > 30));
  Check(Aggregating(nobody, {}, {CountStar()}, CountStar() == 0));
  Check(Aggregating(nobody, {}, {CountStar()}, CountStar() > 0));
  Check(Aggregating(Students(), {}, {Expr(1)}, Expr(true)));
  Check(Aggregating(nobody, {}, {Expr(1)}, Expr(true)));
}

TEST(AggregationTest, CopesWithManyGroups) {
  const TableSpec numbers = Numbers(Many(2000));
  Check(Aggregating(numbers, {"tenth", "parity"}, {"tenth", "parity", Sum(Col("n"))}));
  Check({{numbers}, [](Inputs& in) {
           return in.Rows("numbers").Aggregate({"n"}, {"n"}, in.WatchStack(Max(Col("tenth")) == 7));
         }});
}

TEST(AggregationTest, LetsErrorsPass) {
  const TableSpec huge{"huge", {{"big", Type::BigInt()}}, {{INT64_MAX}, {int64_t{1}}}, {}};
  Check(Aggregating(huge, {}, {Sum(Col("big"))}).Failing(ErrorCode::kOverflow));
  Check(Aggregating(Students(), {}, {Sum(100 / (Col("id") - 4))})
            .Failing(ErrorCode::kDivisionByZero));
  Check(Aggregating(Students(), {"id"}, {"id"}, 100 / (Col("id") - 4) > 0)
            .Failing(ErrorCode::kDivisionByZero));
}

TEST(AggregationTest, RunsBesideAnother) {
  Check(Aggregating(Enrolments(), {"course"}, {"course", CountStar()}).Driven(Drive::kSideBySide));
}

TEST(AggregationTest, InitRestartsIt) {
  Check(Aggregating(Students(), {}, {CountStar()}).Driven(Drive::kRestarts));
  Check(Aggregating(Students().WithRows({}), {}, {CountStar()}).Driven(Drive::kRestarts));
  Check(Aggregating(Enrolments(), {"course"}, {"course", Sum(Col("grade"))})
            .Driven(Drive::kRestarts));
  Check(Case({Students()}, [](Inputs& in) {
          return in.Rows("students")
              .Filter(Col("id") > OuterValue())
              .Aggregate({}, {CountStar(), Min(Col("id"))});
        }).Driven(Drive::kCorrelated));
}

TEST(AggregationTest, CountsEachValueOnceUnderDistinct) {
  const Expr age = Col("age");
  const PlanBuilder::Output once = {CountDistinct(age), SumDistinct(age), AvgDistinct(age),
                                    Count(age)};
  const PlanBuilder::Output plain = {Count(age), Sum(age), Avg(age)};
  for (const PlanBuilder::Output& group_by : {PlanBuilder::Output{}, {"dept"}}) {
    Check(Aggregating(Students(), group_by, once)
              .Unlike(Aggregating(Students(), group_by, plain).plan, "distinct_ignored"));
  }
  Check(Aggregating(Students().WithRows({}), {}, once));
  Check(Aggregating(Students(), {}, once).Driven(Drive::kRestarts));
}

TEST(AggregationTest, RandomPlans) { CheckRandom(RandomAggregation); }

TEST(AggregationTest, RandomPlansRestarted) { CheckRandom(RandomAggregation, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
