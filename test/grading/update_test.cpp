#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

using Assignments = std::vector<std::pair<std::string, Expr>>;

TableSpec StudentsToUpdate() {
  return Students().Stored(
      {{"by_age", {"age"}}, {"by_id", {"id"}, true}, {"by_dept_name", {"dept", "name"}}});
}

/// The child emits `columns`, or all of them, of the rows that satisfy `where`.
Case Updating(const TableSpec& table, const Assignments& set, const Expr& where = {},
              const std::vector<std::string>& columns = {}) {
  return {{table}, [=](Inputs& in) {
            const PlanBuilder rows = in.Rows(table.name, columns);
            return (where.IsNone() ? rows : rows.Filter(where)).Update(set);
          }};
}

TEST(UpdateTest, UpdatesTheRowsOfItsChild) {
  Check(Updating(Students().Stored(), {{"age", Col("age") + 1}}, Col("dept") == "maths")
            .UnlikeOn({Students().Stored({{"by_name", {"name"}}})}, "needs_an_index")
            .Driven(Drive::kTwice));
  Check(Updating(Students().Stored(), {{"dept", "art"}}));
  Check(Updating(EveryType().Stored(), {{"note", "short"}, {"big", nullptr}}));
}

TEST(UpdateTest, CountsEveryRowOfItsChild) {
  Check(Updating(Students().Stored(), {{"age", 30}}, Col("id") > 100));
  Check(Updating(Students().WithRows({}).Stored(), {{"age", 30}}));
  Check(Updating(Students().Stored(), {{"age", 22}}));
}

TEST(UpdateTest, AssignmentsSeeTheOldRow) {
  Check(Updating(Students().Stored(), {{"age", Col("id")}, {"id", Col("age")}}));
}

TEST(UpdateTest, MovesTheEntryOfAChangedKey) {
  const TableSpec table = Students().Stored({{"by_age", {"age"}}});
  Check(Updating(table, {{"age", Col("age") + 10}}, Col("dept") == "maths"));
  Check(Updating(table, {{"age", nullptr}}, Col("id") == 2));
  Check(Updating(table, {{"age", 22}}, IsNull(Col("age"))));
}

TEST(UpdateTest, MovesTheEntryOfAnUnchangedKey) {
  const PlanRecipe changing_the_key = [](Inputs& in) {
    return in.Rows("students").Update({{"id", Col("id") + 100}});
  };
  Check(Updating(Students().Stored({{"by_id", {"id"}}}), {{"dept", "art"}})
            .Unlike(changing_the_key, "unchanged_key"));
  Check(Updating(Students().Stored({{"by_id", {"id"}, true}}), {{"dept", "art"}}));
}

TEST(UpdateTest, KeepsEveryIndexRight) {
  Check(Updating(StudentsToUpdate(), {{"id", Col("id") + 100}, {"age", 30}, {"dept", "art"}}));
  Check(Updating(StudentsToUpdate(), {{"name", "Zed"}}, Col("age") == 22));
}

TEST(UpdateTest, WorksFromTheRidWhenTheChildProjects) {
  const Assignments set = {{"age", Col("age") + Col("id")}};
  const PlanRecipe whole_rows = [=](Inputs& in) { return in.Rows("students").Update(set); };
  Check(Updating(StudentsToUpdate(), set, Col("dept") == "cs", {"dept"})
            .Unlike(whole_rows, "child_row_is_projected"));
  Check(Updating(StudentsToUpdate(), set, {}, {"age", "name", "id", "dept"})
            .Unlike(whole_rows, "child_row_is_projected"));
  Check(WithoutInputColumns(Updating(StudentsToUpdate(), set)));
}

TEST(UpdateTest, LetsErrorsPass) {
  Check(Updating(StudentsToUpdate(), {{"id", 3}}, Col("name") == "Eli"));
  Check(Updating(StudentsToUpdate(), {{"age", Col("age") * 100'000'000}})
            .Failing(ErrorCode::kOverflow));
  Check(Updating(StudentsToUpdate(), {{"name", std::string(21, 'x')}})
            .Failing(ErrorCode::kValueTooLong));
}

TEST(UpdateTest, UpdatesMoreThanThePoolHolds) {
  const TableSpec table =
      Numbers(Many(1800)).Stored({{"by_n", {"n"}, true}, {"by_tenth", {"tenth"}}});
  Check(Updating(table, {{"n", Col("n") + 10'000}, {"padding", std::string(100, '-')}}));
}

TEST(UpdateTest, InitRestartsIt) {
  Check(Updating(StudentsToUpdate(), {{"age", Col("age") + 1}}, Col("dept") == "maths")
            .Driven(Drive::kRestarts));
}

TEST(UpdateTest, RandomPlans) { CheckRandom(RandomUpdate); }

TEST(UpdateTest, RandomPlansRestarted) { CheckRandom(RandomUpdate, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
