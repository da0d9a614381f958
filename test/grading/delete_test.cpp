#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

TableSpec StudentsToDelete() {
  return Students().Stored(
      {{"by_age", {"age"}}, {"by_id", {"id"}, true}, {"by_dept_name", {"dept", "name"}}});
}

/// The child emits `columns`, or all of them, of the rows that satisfy `where`.
Case Deleting(const TableSpec& table, const Expr& where = {},
              const std::vector<std::string>& columns = {}) {
  return {{table}, [=](Inputs& in) {
            const PlanBuilder rows = in.Rows(table.name, columns);
            return (where.IsNone() ? rows : rows.Filter(where)).Delete();
          }};
}

TEST(DeleteTest, DeletesTheRowsOfItsChild) {
  Check(Deleting(Students().Stored(), Col("dept") == "cs")
            .UnlikeOn({Students().Stored({{"by_name", {"name"}}})}, "needs_an_index")
            .Driven(Drive::kTwice));
  Check(Deleting(Students().Stored()));
  Check(Deleting(EveryType().Stored(), Col("flag")));
}

TEST(DeleteTest, CountsZeroRows) {
  Check(Deleting(Students().Stored(), Col("id") > 100));
  Check(Deleting(Students().WithRows({}).Stored()));
}

TEST(DeleteTest, RemovesEntriesFromAnIndex) {
  Check(Deleting(Students().Stored({{"by_name", {"name"}}}), Col("dept") == "cs")
            .UnlikeOn({Students().Stored({{"by_id", {"id"}}})}, "whole_row_as_key"));
  Check(Deleting(Students().Stored({{"by_age", {"age"}}}), IsNull(Col("age"))));
}

TEST(DeleteTest, RemovesTheRightOneOfEqualKeys) {
  const TableSpec table = Students().Stored({{"by_age", {"age"}}});
  const PlanRecipe key_of_its_own = [](Inputs& in) {
    return in.Rows("students").Filter(Col("age") == 25).Delete();
  };
  Check(Deleting(table, Col("name") == "Bo").Unlike(key_of_its_own, "equal_keys"));
  Check(Deleting(table, Col("age") == 22).Unlike(key_of_its_own, "equal_keys"));
}

TEST(DeleteTest, RemovesEntriesFromEveryIndex) {
  Check(Deleting(StudentsToDelete(), Col("id") <= 4));
  Check({{Enrolments().Stored({{"by_age", {"grade"}}}), StudentsToDelete()},
         [](Inputs& in) { return in.Rows("students").Delete(); }});
}

TEST(DeleteTest, WorksFromTheRidWhenTheChildProjects) {
  const PlanRecipe whole_rows = [](Inputs& in) { return in.Rows("students").Delete(); };
  Check(Deleting(StudentsToDelete(), Col("dept") == "cs", {"dept"})
            .Unlike(whole_rows, "child_row_is_projected"));
  Check(Deleting(StudentsToDelete(), {}, {"age", "name", "id", "dept"})
            .Unlike(whole_rows, "child_row_is_projected"));
  Check(WithoutInputColumns(Deleting(StudentsToDelete())));
}

TEST(DeleteTest, DeletesMoreThanThePoolHolds) {
  const TableSpec table =
      Numbers(Many(3000)).Stored({{"by_n", {"n"}, true}, {"by_tenth", {"tenth"}}});
  Check(Deleting(table, Col("n") % 3 != 0));
}

TEST(DeleteTest, LetsErrorsPass) {
  Check(
      Deleting(StudentsToDelete(), 100 / (Col("id") - 4) > 0).Failing(ErrorCode::kDivisionByZero));
}

TEST(DeleteTest, InitRestartsIt) {
  Check(Deleting(StudentsToDelete(), Col("dept") == "maths").Driven(Drive::kRestarts));
}

TEST(DeleteTest, RandomPlans) { CheckRandom(RandomDelete); }

TEST(DeleteTest, RandomPlansRestarted) { CheckRandom(RandomDelete, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
