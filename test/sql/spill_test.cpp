// Operators that run out of memory give the same rows, and leave nothing behind.

#include <gmock/gmock.h>

#include <filesystem>

#include "database/internal/database_state.h"
#include "sql/optimizer/random_sql.h"
#include "support/errors.h"
#include "support/file_size_limit.h"
#include "support/rows.h"

namespace tuff {
namespace {

/// Half of the rows have k = 7, and a tenth have no k.
constexpr std::string_view kSkewedTable = R"(
  CREATE VIEW ten (d) AS VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
  CREATE VIEW n (n) AS SELECT a.d * 100 + b.d * 10 + c.d FROM ten a, ten b, ten c;
  CREATE TABLE t AS SELECT n, CASE WHEN n % 2 = 0 THEN 7 WHEN n % 10 <> 1 THEN n * 37 % 300 END AS k,
    REPEAT('ab', n % 20) || n % 50 AS text, n * 0.25 AS exact, n / 7.0 AS ratio, n % 3 = 0 AS flag,
    DATE '2024-01-01' + n % 90 AS day FROM n;
  UPDATE t SET text = REPEAT('long', 20000) WHERE n = 500;
)";

constexpr std::array kSpillingQueries = {
    "SELECT *, day - TIMESTAMP '2020-01-01' FROM t ORDER BY text DESC, k NULLS FIRST, n",
    "SELECT DISTINCT k, text, flag FROM t ORDER BY 1, 2, 3",
    "SELECT k, COUNT(*), SUM(exact), MAX(text), COUNT(DISTINCT day) FROM t GROUP BY k ORDER BY k",
    "SELECT COUNT(DISTINCT text), SUM(DISTINCT n), COUNT(DISTINCT k) FROM t",
    "SELECT a.n, b.n, b.text FROM t a FULL JOIN t b ON a.k = b.n AND b.flag ORDER BY 1, 2",
    "SELECT a.n, b.n FROM t a FULL JOIN t b ON a.n = b.k AND b.ratio > 9 ORDER BY 1, 2",
    "SELECT n FROM t a WHERE NOT EXISTS (SELECT * FROM t WHERE text = a.text AND k = a.n) ORDER BY "
    "n",
};

size_t CountOpenFiles() {
  return std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {});
}

class SpillTest : public testing::TestWithParam<size_t> {
 protected:
  void RunOnBoth(std::string_view sql) {
    roomy_.Execute(sql);
    cramped_.Execute(sql);
  }

  void ExpectNothingLeft() {
    EXPECT_EQ(CountOpenFiles(), files_at_start_);
    EXPECT_EQ(state_->storage.GetWorkSpace()->GetClaimed(), 0U);
  }

  std::shared_ptr<DatabaseState> state_ =
      std::make_shared<DatabaseState>(StorageOptions{.operator_bytes = GetParam()}, true);
  Connection cramped_ = OpenOn(state_).Connect();
  Connection roomy_ = Database().Connect();
  size_t files_at_start_ = CountOpenFiles();
};

TEST_P(SpillTest, EachOperatorGivesTheSameRows) {
  RunOnBoth(kSkewedTable);
  for (const char* sql : kSpillingQueries) {
    const Rows expected = roomy_.Execute(sql).Collect();
    QueryResult result = cramped_.Execute(sql);
    EXPECT_TRUE(CountOpenFiles() > files_at_start_ || expected.size() == 1) << sql;
    EXPECT_EQ(result.Collect(), expected) << sql;
    ExpectNothingLeft();
  }
}

TEST_P(SpillTest, TiesKeepTheirOrder) {
  RunOnBoth(kSkewedTable);
  const char* sql = "SELECT n FROM t ORDER BY flag, k";
  EXPECT_EQ(cramped_.Execute(sql).Collect(), roomy_.Execute(sql).Collect());
}

TEST_P(SpillTest, RandomQueriesGiveTheSameRows) {
  RandomSql sql(GetParam());
  RunOnBoth(sql.Tables());
  for (int round = 0; round < Rounds(150); ++round) {
    const std::string query = sql.Query();
    ASSERT_THAT(cramped_.Execute(query).Collect(),
                testing::UnorderedElementsAreArray(roomy_.Execute(query).Collect()))
        << query;
  }
  ExpectNothingLeft();
}

TEST_P(SpillTest, NothingIsLeftAfterAnErrorOrACancellation) {
  cramped_.Execute(kSkewedTable);
  EXPECT_ERROR(kDivisionByZero, "zero",
               cramped_.Execute("SELECT DISTINCT text, 1 / (n - 999) FROM t ORDER BY 1").Collect());
  ExpectNothingLeft();

  QueryResult result = cramped_.Execute(kSpillingQueries[0]);
  cramped_.Cancel();
  EXPECT_ERROR(kCancelled, "cancelled", result.Collect());
  ExpectNothingLeft();

  cramped_.Execute(kSpillingQueries[4]);  // Dropped unread.
  ExpectNothingLeft();
}

TEST_P(SpillTest, AFullDiskFailsTheStatementAndNoMore) {
  cramped_.Execute(kSkewedTable);
  for (const char* sql : {kSpillingQueries[0], kSpillingQueries[1], kSpillingQueries[4]}) {
    {
      const FileSizeLimit full(1000);
      EXPECT_ERROR(kIo, "cannot write", cramped_.Execute(sql).Collect());
    }
    ExpectNothingLeft();
    EXPECT_FALSE(cramped_.Execute(sql).Collect().empty());
  }
}

INSTANTIATE_TEST_SUITE_P(Bytes, SpillTest, testing::Values(0, 300, 4000));

}  // namespace
}  // namespace tuff
