#include "support/random.h"
#include "support/sql_test.h"

namespace tuff {
namespace {

using LargeStatementTest = SqlTest;

/// `pattern` for each number from `first` to `last`, where {0} is the number and {1} the one
/// before.
std::string Repeated(int first, int last, const std::string& pattern) {
  std::string text;
  for (int i = first; i <= last; ++i) {
    text += fmt::format(fmt::runtime(pattern), i, i - 1);
  }
  return text;
}

TEST_F(LargeStatementTest, ASumOfAThousandTerms) {
  Run("CREATE TABLE t AS SELECT 1 AS n");
  EXPECT_EQ(Query("SELECT n" + Repeated(2, 1000, " + n") + " FROM t"), Rows{{1000}});
  EXPECT_EQ(Query("SELECT SUM(n)" + Repeated(2, 1000, " + {0}") + " FROM t"), Rows{{500'500}});
}

TEST_F(LargeStatementTest, ValuesOfAHundredThousandRows) {
  const int count = Rounds(100'000);
  const std::string values = "VALUES (1, 'x')" + Repeated(2, count, ", ({0}, 'x')");
  EXPECT_EQ(Run("CREATE TABLE t (n BIGINT, s TEXT); INSERT INTO t " + values), count);
  EXPECT_EQ(Query("SELECT COUNT(*), MAX(column1) FROM (" + values + ") v"), (Rows{{count, count}}));
}

TEST_F(LargeStatementTest, AJoinOfSixtyFourTables) {
  Run("CREATE TABLE t (id INTEGER PRIMARY KEY, next INTEGER); INSERT INTO t VALUES (0, 1), (1, 2), "
      "(2, 0)");
  const Rows expected = {{1, 1}};
  EXPECT_EQ(Query("SELECT t1.id, t64.id FROM t t1" + Repeated(2, 64, ", t t{0}") +
                  " WHERE t1.id = 1" + Repeated(2, 64, " AND t{0}.id = t{1}.next")),
            expected);
  EXPECT_EQ(Query("SELECT t1.id, t64.id FROM t t1" +
                  Repeated(2, 64, " LEFT JOIN t t{0} ON t{0}.id = t{1}.next") + " WHERE t1.id = 1"),
            expected);
}

TEST_F(LargeStatementTest, LongListsAndChains) {
  Run("CREATE TABLE t AS SELECT 5000 AS n");
  EXPECT_EQ(Query("SELECT n FROM t WHERE n IN (0" + Repeated(1, 5000, ", {0}") + ")"),
            Rows{{5000}});
  EXPECT_EQ(Query("SELECT n FROM t WHERE n = 0" + Repeated(1, 5000, " OR n = {0}")), Rows{{5000}});
  EXPECT_EQ(
      Query("SELECT COUNT(*) FROM (SELECT 0" + Repeated(1, 1999, " UNION ALL SELECT {0}") + ") u"),
      Rows{{2000}});
}

TEST_F(LargeStatementTest, AShortTextCannotStandForAVastQuery) {
  const std::string doubling =
      "WITH q0 AS (SELECT 1 AS n)" + Repeated(1, 60, ", q{0} AS (SELECT a.n FROM q{1} a, q{1} b)");
  EXPECT_ERROR(kLimitExceeded, "more than 4096 tables", Run(doubling + " SELECT * FROM q60"));
  EXPECT_ERROR(kLimitExceeded, "at most 1000000 parts",
               Run("SELECT " + Repeated(1, 60, "NULLIF(") + "1" + Repeated(1, 60, ", 2)")));
}

TEST_F(LargeStatementTest, ViewsCannotBeNestedPastTheStack) {
  Run("CREATE VIEW v0 AS SELECT 1 AS n");
  const std::string deep = Repeated(1, 400, " + 0");
  EXPECT_ERROR(
      kLimitExceeded, "nested too deeply",
      Run(Repeated(1, 10, "CREATE VIEW v{0} AS SELECT (SELECT n FROM v{1})" + deep + " AS n;")));
  EXPECT_EQ(Query("SELECT * FROM v5"), Rows{{1}});
  EXPECT_ERROR(kLimitExceeded, "nested too deeply",
               Run("WITH q0 AS (SELECT 1 AS n)" +
                   Repeated(1, 10, ", q{0} AS (SELECT (SELECT n FROM q{1})" + deep + " AS n)") +
                   " SELECT 1"));
}

TEST_F(LargeStatementTest, ARuleThatWouldExplodeIsSkipped) {
  Run("CREATE TABLE t AS SELECT 0 AS n");
  const std::string doubling =
      Repeated(1, 40, "(SELECT n + n AS n FROM ") + "t" + Repeated(1, 40, ") x{0}");
  EXPECT_EQ(Query("SELECT n FROM " + doubling + " WHERE n = 0"), Rows{{0}});
}

}  // namespace
}  // namespace tuff
