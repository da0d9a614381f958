// EXPLAIN ANALYZE and traces, through SQL.

#include <gmock/gmock.h>

#include "support/scratch_page.h"
#include "support/sql_test.h"

namespace tuff {
namespace {

class WatchingTest : public SqlTest {
 protected:
  WatchingTest() { Run("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (1), (2), (3); ANALYZE"); }

  ScratchPage page_;
};

TEST_F(WatchingTest, ExplainAnalyzeCountsTheRunsOfSubqueries) {
  const std::string lines = Explain(
      "ANALYZE SELECT (SELECT n FROM t b WHERE b.n > a.n LIMIT 1),"
      " CASE WHEN n > 9 THEN (SELECT MAX(n) FROM t) END FROM t a");
  EXPECT_THAT(lines, testing::ContainsRegex("estimated=3 rows=3 init=1 next=4 "));
  EXPECT_THAT(lines, testing::ContainsRegex("Limit 1 .* rows=2 init=3 next=5 "));
  EXPECT_THAT(lines, testing::ContainsRegex("Aggregation.* rows=0 init=0 next=0 pages=0 "));
}

TEST_F(WatchingTest, ExplainAnalyzeWritesAsPartOfItsTransaction) {
  Run("BEGIN");
  Query("EXPLAIN (ANALYZE) DELETE FROM t");
  Run("ROLLBACK");
  Query("EXPLAIN ANALYZE DELETE FROM t WHERE n = $1", {2});
  EXPECT_ERROR(kDivisionByZero, "zero", Query("EXPLAIN ANALYZE UPDATE t SET n = 9 / (n - 3)"));
  EXPECT_EQ(Query("SELECT n FROM t ORDER BY n"), (Rows{{1}, {3}}));
}

TEST_F(WatchingTest, OnlyTheNextStatementWithAPlanIsTraced) {
  connection_.TraceNext(page_.Path());
  Run("BEGIN");
  EXPECT_THROW(Query("SELECT misspelt FROM t"), Error);
  EXPECT_EQ(page_.Read(), "");

  QueryResult result = connection_.Execute("SELECT n * 111 FROM t");
  const std::string written = page_.Read();
  EXPECT_THAT(written, testing::HasSubstr(R"("title":"SELECT n * 111 FROM t")"));
  EXPECT_THAT(written, testing::HasSubstr(R"(["333"])"));
  EXPECT_EQ(result.Collect(), (Rows{{111}, {222}, {333}}));
  Query("SELECT 1");
  EXPECT_EQ(page_.Read(), written);
}

TEST_F(WatchingTest, AQueryGoesOnAfterItsTraceIsCut) {
  connection_.TraceNext(page_.Path());
  EXPECT_EQ(Query("SELECT a.n FROM t a, t b, t c, t d, t e, t f, t g, t h").size(), 6561U);
  EXPECT_THAT(page_.Read(), testing::HasSubstr(R"({"event":"cut"})"));
}

}  // namespace
}  // namespace tuff
