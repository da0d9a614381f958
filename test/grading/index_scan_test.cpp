#include "execution/rewriting/node_parts.h"
#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

TableSpec IndexedStudents() {
  return Students().Stored({{"by_id", {"id"}, true},
                            {"by_age", {"age"}},
                            {"by_name", {"name"}},
                            {"by_dept_age", {"dept", "age"}}});
}

TableSpec IndexedNumbers() {
  return Numbers(Many(1500)).Stored({{"by_n", {"n"}, true}, {"by_parity", {"parity", "tenth"}}});
}

Case Reading(const TableSpec& table, const std::string& index, const KeyRange& range,
             const Expr& predicate = {}, const PlanBuilder::Output& output = {}) {
  return {{table}, [=](Inputs& in) {
            return in.Plan().IndexScan(table.name, index, range, predicate, output);
          }};
}

/// A scan of by_id, as in a correlated subquery: `range` has OuterValue() in place of its value.
Case ReadingByOuterValue(const KeyRange& range) {
  const auto plan = [=](Inputs& in) {
    NodeParts scan(in.Plan().IndexScan("students", "by_id", range).Build());
    for (ExpressionRef& value : scan.other_terms) {
      value = value == nullptr ? nullptr : Scope({}).Bind(OuterValue());
    }
    return in.Plan().From(scan.Assemble(in.GetCatalog()));
  };
  return Case({IndexedStudents()}, plan).Driven(Drive::kCorrelated);
}

TEST(IndexScanTest, EmitsTheWholeIndexInKeyOrder) {
  Check(Reading(IndexedStudents(), "by_id", {}).Driven(Drive::kTwice));
  Check(Reading(IndexedStudents(), "by_age", {}));
}

TEST(IndexScanTest, FindsAPoint) {
  Check(Reading(IndexedStudents(), "by_id", KeyRange::Equal({4})));
  Check(Reading(IndexedStudents(), "by_age", KeyRange::Equal({22})));
  Check(Reading(IndexedStudents(), "by_name", KeyRange::Equal({"Fay"})));
}

TEST(IndexScanTest, HonoursOpenAndClosedBounds) {
  Check(Reading(IndexedStudents(), "by_id", KeyRange().From(3).Through(5)));
  Check(Reading(IndexedStudents(), "by_id", KeyRange().Above(2).Below(6)));
  Check(Reading(IndexedStudents(), "by_age", KeyRange().Above(20)));
  Check(Reading(IndexedStudents(), "by_age", KeyRange().Through(22)));
  Check(Reading(IndexedStudents(), "by_name", KeyRange().From("C").Below("Eli")));
}

TEST(IndexScanTest, CopesWithFindingNothing) {
  Check(Reading(IndexedStudents(), "by_id", KeyRange::Equal({99})));
  Check(Reading(IndexedStudents(), "by_id", KeyRange().From(5).Below(5)));
  Check(Reading(IndexedStudents(), "by_age", KeyRange::Equal({nullptr})));
  Check(Reading(IndexedStudents().WithRows({}), "by_id", {}));
  Check(Reading(IndexedStudents(), "by_id", KeyRange().From(7)));
}

TEST(IndexScanTest, UsesKeysOfSeveralColumns) {
  Check(Reading(IndexedStudents(), "by_dept_age", KeyRange::Equal({"maths", 22})));
  Check(Reading(IndexedStudents(), "by_dept_age", KeyRange::Equal({"cs"})));
  Check(Reading(IndexedStudents(), "by_dept_age", KeyRange::Equal({"cs"}).Above(19)));
  Check(Reading(IndexedStudents(), "by_dept_age", KeyRange::Equal({"cs"}).Below(20)));
}

TEST(IndexScanTest, AppliesThePredicate) {
  Check(Reading(IndexedStudents(), "by_id", KeyRange().From(2), Col("name") != "Dev"));
  Check(Reading(IndexedStudents(), "by_id", KeyRange().From(2), Col("age") > 20));
  Check(Reading(IndexedStudents(), "by_age", KeyRange::Equal({22}), Col("dept") == "maths"));
  Check(Reading(IndexedStudents(), "by_id", {}, 100 / (Col("id") - 4) > 0)
            .Failing(ErrorCode::kDivisionByZero));
}

TEST(IndexScanTest, ProjectsTheOutput) {
  const PlanRecipe all_columns = [](Inputs& in) {
    return in.Plan().IndexScan("students", "by_name", {}, Col("id") > 3, {"id", "name"});
  };
  Check(Reading(IndexedStudents(), "by_age", KeyRange().From(20), {}, {"name", Col("id") * 2}));
  Check(Reading(IndexedStudents(), "by_name", {}, Col("id") > 3, {"age", "name"})
            .Unlike(all_columns, "predicate_on_output"));
  Check(Reading(IndexedStudents(), "by_id", {}, {}, {"age", "name", "id", "dept"})
            .Unlike(Reading(IndexedStudents(), "by_id", {}).plan, "output_not_applied"));
  Check(
      Reading(IndexedStudents(), "by_age", {}, {}, {"age"})
          .Unlike(Reading(IndexedStudents(), "by_age", {}, {}, {"id"}).plan, "duplicates_dropped"));
  const auto dividing_by = [](const Expr& divisor) {
    return Reading(IndexedStudents(), "by_id", {}, Col("id") != 1, {10 / divisor});
  };
  Check(dividing_by(Col("id") - 1).Unlike(dividing_by(Col("id")).plan, "output_before_predicate"));
  Check(WithoutOutput(Reading(IndexedStudents(), "by_id", KeyRange().From(3))));
}

TEST(IndexScanTest, ReadsOnlyTheRange) {
  Check(Reading(IndexedNumbers(), "by_n", KeyRange::Equal({100})));
  Check(Reading(IndexedNumbers(), "by_n", KeyRange().From(50).Below(60)));
  Check(Reading(IndexedNumbers(), "by_parity", KeyRange::Equal({1}).Above(9).Through(11)));
}

TEST(IndexScanTest, StreamsALongRange) {
  Check(Reading(IndexedNumbers(), "by_parity", KeyRange::Equal({0}), {}, {"n"}));
  Check(Reading(IndexedNumbers(), "by_n", KeyRange().From(5)).Driven(Drive::kFirstRowOnly));
  Check({{IndexedNumbers()}, [](Inputs& in) {
           const Expr near_an_end = Col("n") < 2 || Col("n") > Many(1490);
           return in.Plan().IndexScan("numbers", "by_n", {}, in.WatchStack(near_an_end), {"n"});
         }});
}

TEST(IndexScanTest, RunsBesideAnother) {
  Check(Reading(IndexedStudents(), "by_id", {}).Driven(Drive::kSideBySide));
}

TEST(IndexScanTest, InitRestartsIt) {
  Check(Reading(IndexedStudents(), "by_age", KeyRange::Equal({22})).Driven(Drive::kRestarts));
  Check(Reading(IndexedStudents(), "by_id", KeyRange().Above(1), Col("dept") == "maths")
            .Driven(Drive::kRestarts));
  Check(ReadingByOuterValue(KeyRange::Equal({0})));
  Check(ReadingByOuterValue(KeyRange().Above(0)));
}

TEST(IndexScanTest, RandomPlans) { CheckRandom(RandomIndexScan); }

TEST(IndexScanTest, RandomPlansRestarted) { CheckRandom(RandomIndexScan, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
