#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

Case Scanning(const TableSpec& table, const Expr& predicate = {},
              const PlanBuilder::Output& output = {}) {
  return {{table.Stored()},
          [=](Inputs& in) { return in.Plan().SeqScan(table.name, predicate, output); }};
}

/// A row that is longer than a page is put together in a buffer, which the next one overwrites.
TableSpec Essays(size_t length) {
  return {"essays",
          {{"essay", Type::Text()}},
          {{std::string(length, 'a')}, {std::string(length, 'b')}},
          {}};
}

TEST(SeqScanTest, EmitsEveryRow) {
  Check(Scanning(Students()).Driven(Drive::kTwice));
  Check(Scanning(EveryType()));
  Check(Scanning(Essays(20'000)).UnlikeOn({Essays(10).Stored()}, "view_outlived"));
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
  Check(Scanning(Students(), {}, {"age", "name", "id", "dept"})
            .Unlike(Scanning(Students()).plan, "output_not_applied"));
  Check(Scanning(Students(), {}, {(Col("age") + 1).As("next_age"), "dept"}));
  Check(Scanning(Numbers(4), {}, {"tenth"})
            .Unlike(Scanning(Numbers(4), {}, {"n"}).plan, "duplicates_dropped"));
  Check(WithoutOutput(Scanning(Students())));
}

TEST(SeqScanTest, TestsColumnsThatItDoesNotEmit) {
  const PlanRecipe all_columns = [](Inputs& in) {
    return in.Plan().SeqScan("students", Col("id") > 3, {"id", "name"});
  };
  Check(Scanning(Students(), Col("id") > 3, {"age", "name"})
            .Unlike(all_columns, "predicate_on_output"));
  Check(Scanning(Students(), Col("dept") == "cs", {"name"}));
  Check(WithoutOutput(Scanning(Students(), Col("id") > 2)));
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
  const auto dividing_by = [](const Expr& divisor) {
    return Scanning(Numbers(3), Col("n") != 0, {10 / divisor});
  };
  Check(dividing_by(Col("n")).Unlike(dividing_by(Col("n") + 1).plan, "output_before_predicate"));
}

TEST(SeqScanTest, RunsBesideAnother) { Check(Scanning(Students()).Driven(Drive::kSideBySide)); }

TEST(SeqScanTest, InitRestartsIt) {
  Check(Scanning(Students()).Driven(Drive::kRestarts));
  Check(Scanning(Numbers(Many(200)), Col("parity") == 0, {"n"}).Driven(Drive::kRestarts));
  Check(Scanning(Students(), Col("id") > OuterValue(), {Col("id") + OuterValue()})
            .Driven(Drive::kCorrelated));
}

TEST(SeqScanTest, RandomPlans) { CheckRandom(RandomSeqScan); }

TEST(SeqScanTest, RandomPlansRestarted) { CheckRandom(RandomSeqScan, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
