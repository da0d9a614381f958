#include "grading/harness/oracle/oracle.h"

#include <gtest/gtest.h>

#include "grading/extensions/advanced/random_cases.h"
#include "grading/harness/check.h"
#include "grading/harness/random/random_cases.h"
#include "grading/harness/sample_tables.h"
#include "grading/harness/trial.h"

namespace tuff::grading {
namespace {

std::string SqlOf(const PlanRecipe& recipe) {
  const Case test_case({Students().Stored({{"by_age", {"age"}}}), Enrolments().Stored()}, recipe);
  const Trial trial(test_case, recipe);
  return trial.oracle.Describe(*trial.plan);
}

TEST(OracleTest, WritesAScanAsAPersonWould) {
  EXPECT_EQ(
      SqlOf([](Inputs& in) { return in.Plan().SeqScan("students", Col("age") > 20, {"name"}); }),
      "SELECT name FROM students WHERE (age > 20)");
  EXPECT_EQ(SqlOf([](Inputs& in) {
              return in.Plan().IndexScan("students", "by_age", KeyRange().Above(20), {}, {"id"});
            }),
            "SELECT id FROM students WHERE age > 20 ORDER BY age NULLS LAST, rowid");
}

TEST(OracleTest, NestsOnlyWhereSqlNeedsIt) {
  EXPECT_EQ(
      SqlOf([](Inputs& in) {
        return in.Rows("students", {"id"}).Filter(Col("id") > 1).Limit(2).Filter(Col("id") < 5);
      }),
      "SELECT sub.c1 FROM (SELECT id AS c1, rowid AS c2 FROM students WHERE (id > 1) "
      "ORDER BY rowid LIMIT 2) AS sub WHERE (sub.c1 < 5)");
}

TEST(OracleTest, GivesEachUseOfATableItsOwnName) {
  EXPECT_EQ(
      SqlOf([](Inputs& in) {
        return in.Rows("students", {"id"}).As("a").NestedLoopJoin(in.Rows("students", {"age"}));
      }),
      "SELECT students.id, students_2.age FROM students, students AS students_2 "
      "ORDER BY students.rowid, students_2.rowid");
}

TEST(OracleTest, WritesOuterJoinsWithoutRightOrFull) {
  const auto sql_of = [](JoinType type) {
    return SqlOf([=](Inputs& in) {
      return in.Rows("students")
          .HashJoin(type, in.Rows("enrolments"), {"id"}, {"student"}, {}, {"name"});
    });
  };
  EXPECT_EQ(sql_of(JoinType::kRight),
            "SELECT students.name FROM enrolments LEFT JOIN students ON students.id = "
            "enrolments.student");
  EXPECT_EQ(sql_of(JoinType::kFull).find("FULL"), std::string::npos);
}

TEST(OracleTest, WritesStatementsThatChangeATable) {
  EXPECT_EQ(
      SqlOf([](Inputs& in) {
        return in.Rows("students").Filter(Col("name") == "O'Neil").Update({{"age", Col("id")}});
      }),
      "UPDATE students SET age = id WHERE (name = 'O''Neil')");
  EXPECT_EQ(
      SqlOf([](Inputs& in) { return in.Rows("students").Limit(1).Delete(); }),
      "DELETE FROM students WHERE rowid IN (SELECT rowid FROM students ORDER BY rowid LIMIT 1)");
}

TEST(OracleTest, AnswersWithTheRowsThatAreKnownToBeRight) {
  const Case test_case({Students()}, [](Inputs& in) {
    return in.Rows("students").Aggregate({"dept"}, {"dept", Count(Col("age")), Avg(Col("age"))});
  });
  Trial trial(test_case, test_case.plan);
  const QueryAnswer answer = trial.oracle.Answer(*trial.plan);
  EXPECT_FALSE(answer.ordered);
  EXPECT_TRUE(
      Diff({{"cs", int64_t{2}, 19.5}, {"maths", int64_t{3}, 23.0}, {nullptr, int64_t{1}, 22.0}},
           answer.rows)
          .IsEmpty());
}

TEST(OracleTest, TheEngineAgreesOnPlansThatMixAllExecutors) {
  for (int round = 0; round < 5; ++round) {
    CheckRandom(RandomQuery, round == 0 ? Drive::kRestarts : Drive::kOnce);
  }
  EXPECT_FALSE(HasFailure());
}

TEST(OracleTest, TheEngineAgreesOnPlansThatMixJoinsSortsAndSets) {
  for (int round = 0; round < 8; ++round) {
    CheckRandom(RandomMixedPlan, round == 0 ? Drive::kRestarts : Drive::kOnce);
  }
  EXPECT_FALSE(HasFailure());
}

}  // namespace
}  // namespace tuff::grading
