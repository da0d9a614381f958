#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

Case Scanning(const TableSpec& table, const Expr& predicate = {},
              const PlanBuilder::Output& output = {}) {
  return {{table.Stored()},
          [=](Inputs& in) { return in.Plan().SeqScan(table.name, predicate, output); }};
}

TEST(SeqScanTest, EmitsEveryRow) {
  Check(Scanning(Students()));
  Check(Scanning(EveryType()));
}

TEST(SeqScanTest, CopesWithNoRowAndOne) {
  Check(Scanning(Students().WithRows({})));
  Check(Scanning(Numbers(1)));
}

TEST(SeqScanTest, AppliesThePredicate) {
  Check(Scanning(Students(), Col("id") != 7 && Col("id") != 2));
  Check(Scanning(Students(), Col("name") == "Eli"));
  Check(Scanning(Students(), Col("id") > 100));
}

TEST(SeqScanTest, RejectsRowsWhosePredicateIsNull) {
  Check(Scanning(Students(), Col("age") > 20));
  Check(Scanning(Students(), !(Col("dept") == "cs")));
  Check(Scanning(Students(), IsNull(Col("age")) || Col("dept") == "maths"));
}

TEST(SeqScanTest, ProjectsTheOutput) {
  Check(Scanning(Students(), {}, {"name", "id"}));
  Check(Scanning(Students(), {}, {"age", "name", "id", "dept"}));
  Check(Scanning(Students(), {}, {(Col("age") + 1).As("next_age"), "dept"}));
}

TEST(SeqScanTest, TestsColumnsThatItDoesNotEmit) {
  const PlanRecipe all_columns = [](Inputs& in) {
    return in.Plan().SeqScan("students", Col("id") > 3, {"id", "name"});
  };
  Check(Scanning(Students(), Col("id") > 3, {"age", "name"})
            .Unlike(all_columns, "predicate_on_output"));
  Check(Scanning(Students(), Col("dept") == "cs", {"name"}));
}

TEST(SeqScanTest, ReadsTheTableOfItsPlan) {
  Check({{Students().Stored(), Enrolments().Stored(), Numbers(3).Stored()},
         [](Inputs& in) { return in.Plan().SeqScan("enrolments"); }});
}

TEST(SeqScanTest, StreamsATableLargerThanThePool) {
  const TableSpec numbers = Numbers(Many(3000));
  Check(Scanning(numbers, Col("parity") == 1, {"n"}));
  Check(Scanning(numbers).Driven(Drive::kFirstRowOnly));
  Check({{numbers.Stored()}, [](Inputs& in) {
           const Expr near_an_end = Col("n") < 2 || Col("n") > Many(2990);
           return in.Plan().SeqScan("numbers", in.WatchStack(near_an_end), {"n"});
         }});
}

TEST(SeqScanTest, LetsErrorsPass) {
  Check(Scanning(Students(), 100 / (Col("id") - 4) > 0).Failing(ErrorCode::kDivisionByZero));
  Check(Scanning(EveryType(), {}, {Col("id") + 1}).Failing(ErrorCode::kOverflow));
}

TEST(SeqScanTest, InitRestartsIt) {
  Check(Scanning(Students()).Driven(Drive::kRestarts));
  Check(Scanning(Numbers(Many(200)), Col("parity") == 0, {"n"}).Driven(Drive::kRestarts));
}

TEST(SeqScanTest, RandomPlans) { CheckRandom(RandomSeqScan); }

TEST(SeqScanTest, RandomPlansRestarted) { CheckRandom(RandomSeqScan, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
