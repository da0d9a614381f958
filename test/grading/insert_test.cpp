#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

TableSpec Newcomers() {
  return Students()
      .Named("newcomers")
      .WithRows({{10, "Ivy", 22, "cs"}, {8, "Hal", nullptr, "physics"}, {9, "Jo", 22, nullptr}});
}

TableSpec StudentsWithIndexes() {
  return Students().Stored(
      {{"by_age", {"age"}}, {"by_id", {"id"}, true}, {"by_dept_name", {"dept", "name"}}});
}

Case InsertingLiterals(const TableSpec& table, const TableSpec& source) {
  return {{table, source},
          [=](Inputs& in) { return in.Plan().InsertValues(table.name, in.Literals(source.name)); }};
}

Case InsertingFromChild(const TableSpec& table, const TableSpec& source) {
  return {{table, source}, [=](Inputs& in) { return in.Rows(source.name).InsertInto(table.name); }};
}

TEST(InsertTest, InsertsLiteralRows) {
  Check(InsertingLiterals(Students().Stored(), Newcomers())
            .UnlikeOn({Students().Stored({{"by_name", {"name"}}}), Newcomers()}, "needs_an_index")
            .Driven(Drive::kTwice));
  Check(InsertingLiterals(EveryType().WithRows({}).Stored(), EveryType().Named("source")));
}

TEST(InsertTest, InsertsTheRowsOfItsChild) {
  Check(InsertingFromChild(Students().Stored(), Newcomers()));
  Check({{Students().Stored()}, [](Inputs& in) {
           return in.Rows("students")
               .Filter(Col("dept") == "cs")
               .Project({Col("id") + 100, "name", Col("age") + 1, "dept"})
               .InsertInto("students");
         }});
}

TEST(InsertTest, CountsZeroRows) {
  Check(InsertingLiterals(Students().Stored(), Newcomers().WithRows({})));
  Check(InsertingFromChild(Students().Stored(), Newcomers().WithRows({})));
}

TEST(InsertTest, AddsEntriesToAnIndex) {
  Check(InsertingLiterals(Students().Stored({{"by_name", {"name"}}}), Newcomers())
            .UnlikeOn({Students().Stored({{"by_id", {"id"}}}), Newcomers()}, "whole_row_as_key"));
  const TableSpec table = Students().Stored({{"by_age", {"age"}}});
  Check(InsertingLiterals(table, Newcomers()));
  Check(InsertingFromChild(table, Newcomers()));
}

TEST(InsertTest, AddsEntriesToEveryIndex) {
  Check(InsertingLiterals(StudentsWithIndexes(), Newcomers()));
  Check(InsertingFromChild(StudentsWithIndexes(), Newcomers()));
  Check({{Enrolments().Stored({{"by_age", {"grade"}}}), StudentsWithIndexes(), Newcomers()},
         [](Inputs& in) { return in.Rows("newcomers").InsertInto("students"); }});
}

TEST(InsertTest, LetsErrorsPass) {
  const TableSpec clash = Newcomers().WithRows({{8, "Hal", 30, "cs"}, {3, "Kim", 30, "cs"}});
  Check(InsertingLiterals(StudentsWithIndexes(), clash));
  Check(InsertingFromChild(StudentsWithIndexes(), clash));
  Check(Case({StudentsWithIndexes()}, [](Inputs& in) {
          return in.Plan().InsertValues("students", {{8, std::string(21, 'x'), 30, "cs"}});
        }).Failing(ErrorCode::kValueTooLong));
  Check(Case({StudentsWithIndexes(), Newcomers()}, [](Inputs& in) {
          return in.Rows("newcomers").Filter(100 / (Col("id") - 8) > 0).InsertInto("students");
        }).Failing(ErrorCode::kDivisionByZero));
}

TEST(InsertTest, InsertsMoreThanThePoolHolds) {
  const TableSpec table = Numbers(0).Stored({{"by_n", {"n"}, true}, {"by_tenth", {"tenth"}}});
  Check(InsertingFromChild(table, Numbers(Many(3000)).Named("source")));
}

TEST(InsertTest, InitRestartsIt) {
  Check(InsertingLiterals(StudentsWithIndexes(), Newcomers()).Driven(Drive::kRestarts));
  Check(InsertingFromChild(StudentsWithIndexes(), Newcomers()).Driven(Drive::kRestarts));
}

TEST(InsertTest, RandomPlans) { CheckRandom(RandomInsert); }

TEST(InsertTest, RandomPlansRestarted) { CheckRandom(RandomInsert, Drive::kRestarts); }

}  // namespace
}  // namespace tuff::grading
