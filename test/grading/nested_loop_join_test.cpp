#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

Case LoopJoining(const TableSpec& outer, const TableSpec& inner, const Expr& predicate = {},
                 const PlanBuilder::Output& output = {}) {
  return {{outer, inner}, [=](Inputs& in) {
            return in.Rows(outer.name).NestedLoopJoin(in.Rows(inner.name), predicate, output);
          }};
}

TableSpec Colours() {
  return {"colours", {{"colour", Type::Text()}}, {{"red"}, {"green"}, {"blue"}}, {}};
}

TableSpec Sizes() { return {"sizes", {{"size", Type::Integer()}}, {{1}, {2}, {3}, {4}, {5}}, {}}; }

TEST(NestedLoopJoinTest, PairsEveryRowWithoutAPredicate) {
  Check(LoopJoining(Colours(), Sizes()).Driven(Drive::kTwice));
}

TEST(NestedLoopJoinTest, EmitsEveryMatch) {
  Check(LoopJoining(Sizes(), Students(), Col("size") != 3 && Col("name") != "Gus"));
  Check(LoopJoining(Sizes(), Numbers(6), Col("size") != 3 && Col("size") <= Col("n")));
  Check(LoopJoining(Students(), Sizes(), Col("id") == Col("size")));
}

TEST(NestedLoopJoinTest, RejectsPairsWhosePredicateIsNull) {
  Check(LoopJoining(Students(), Enrolments(), Col("id") == Col("student")));
  Check(LoopJoining(Students().Named("a"), Students().Named("b"), Col("a.dept") == Col("b.dept"),
                    {"a.name", "b.name"}));
}

TEST(NestedLoopJoinTest, CopesWithAnEmptySide) {
  Check(LoopJoining(Colours(), Sizes().WithRows({})));
  Check(LoopJoining(Colours().WithRows({}), Sizes()));
  Check(LoopJoining(Colours().WithRows({}), Sizes().WithRows({})));
  Check(LoopJoining(Colours().WithRows({{"red"}}), Sizes().WithRows({{1}})));
}

TEST(NestedLoopJoinTest, ProjectsTheOutput) {
  Check(LoopJoining(Sizes(), Students(), Col("size") == Col("id"), {"name", Col("size") * 10}));
  Check(LoopJoining(Sizes(), Numbers(4), Col("size") > Col("n"), {Col("size") - Col("n"), "size"}));
  Check(LoopJoining(EveryType(), Colours(), Col("id") > 0, {"colour", "note", "price", "at"}));
  Check(LoopJoining(Colours(), Sizes(), {}, {"colour"})
            .Unlike(LoopJoining(Colours(), Sizes(), {}, {"colour", "size"}).plan,
                    "duplicates_dropped"));
  const auto dividing_by = [](const Expr& divisor) {
    return LoopJoining(Colours(), Sizes(), Col("size") != 1, {"colour", 60 / divisor});
  };
  Check(dividing_by(Col("size") - 1)
            .Unlike(dividing_by(Col("size")).plan, "output_before_predicate"));
  Check(WithoutOutput(LoopJoining(Sizes(), Students(), Col("size") < Col("id"))));
  Check(WithoutInputColumns(LoopJoining(Colours(), Sizes(), {}, {Expr(1)})));
}

TEST(NestedLoopJoinTest, RunsBesideAnother) {
  Check(LoopJoining(Colours(), Sizes()).Driven(Drive::kSideBySide));
}

TEST(NestedLoopJoinTest, CanBeEitherSideOfAnother) {
  const std::vector<TableSpec> tables = {Students(), Enrolments(), Sizes()};
  const Expr enrolled = Col("id") == Col("student");
  const Expr fits = Col("size") >= Col("id");
  Check({tables, [=](Inputs& in) {
           return in.Rows("students")
               .NestedLoopJoin(in.Rows("enrolments"), enrolled)
               .NestedLoopJoin(in.Rows("sizes"), fits, {"name", "course", "size"});
         }});
  Check({tables, [=](Inputs& in) {
           const PlanBuilder inner =
               in.Rows("students").NestedLoopJoin(in.Rows("enrolments"), enrolled);
           return in.Rows("sizes").NestedLoopJoin(inner, fits, {"name", "course", "size"});
         }});
}

TEST(NestedLoopJoinTest, StreamsBothSides) {
  const TableSpec numbers = Numbers(Many(1000));
  Check(LoopJoining(numbers, Sizes(), Col("parity") + 1 == Col("size"), {"n", "size"}));
  Check(LoopJoining(Colours(), numbers, {}, {"colour", "n"}));
  Check({{numbers, Sizes()}, [](Inputs& in) {
           return in.Rows("sizes").NestedLoopJoin(in.Rows("numbers"),
                                                  in.WatchStack(Col("size") == Col("n")), {"n"});
         }});
  Check({{numbers, Sizes()}, [](Inputs& in) {
           return in.Rows("numbers").NestedLoopJoin(in.Rows("sizes"),
                                                    in.WatchStack(Col("size") == Col("n")), {"n"});
         }});
}

TEST(NestedLoopJoinTest, LetsErrorsPass) {
  Check(LoopJoining(Sizes(), Students(), 10 / (Col("size") - Col("id")) > 0)
            .Failing(ErrorCode::kDivisionByZero));
  for (const bool outer_fails : {true, false}) {
    Check(Case({Sizes(), Colours()}, [=](Inputs& in) {
            const PlanBuilder failing = in.Rows("sizes").Filter(10 / (Col("size") - 3) != 0);
            return outer_fails ? failing.NestedLoopJoin(in.Rows("colours"))
                               : in.Rows("colours").NestedLoopJoin(failing);
          }).Failing(ErrorCode::kDivisionByZero));
  }
}

TEST(NestedLoopJoinTest, InitRestartsIt) {
  Check(LoopJoining(Colours(), Sizes()).Driven(Drive::kRestarts));
  Check(LoopJoining(Students(), Sizes(), Col("id") >= Col("size")).Driven(Drive::kRestarts));
  for (const bool outer_changes : {true, false}) {
    Check(Case({Students(), Colours()}, [=](Inputs& in) {
            const PlanBuilder later = in.Rows("students").Filter(Col("id") > OuterValue());
            return outer_changes ? later.NestedLoopJoin(in.Rows("colours"))
                                 : in.Rows("colours").NestedLoopJoin(later);
          }).Driven(Drive::kCorrelated));
  }
}

TEST(NestedLoopJoinTest, RandomPlans) { CheckRandom(RandomNestedLoopJoin); }

TEST(NestedLoopJoinTest, RandomPlansRestarted) {
  CheckRandom(RandomNestedLoopJoin, Drive::kRestarts);
}

}  // namespace
}  // namespace tuff::grading
