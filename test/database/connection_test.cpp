#include "database/connection.h"

#include <atomic>
#include <thread>

#include "support/scratch_file.h"
#include "support/sql_test.h"

namespace tuff {
namespace {

class ConnectionTest : public SqlTest {
 protected:
  ConnectionTest() {
    Run("CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, born DATE); INSERT INTO t VALUES (1, "
        "'a', '2000-01-01'), (2, 'b', NULL), (3, 'c', NULL)");
  }
};

TEST_F(ConnectionTest, GivesRowsOrACount) {
  QueryResult rows = connection_.Execute(
      "SELECT id, name || '!' AS loud, COUNT(*) FROM t WHERE id > 9 GROUP BY id");
  EXPECT_TRUE(rows.HasRows());
  EXPECT_EQ(rows.GetSchema().ToString(), "(id INTEGER, loud TEXT, count BIGINT)");
  EXPECT_EQ(rows.Collect(), Rows{});

  const QueryResult count = connection_.Execute("UPDATE t SET name = 'z' WHERE id > 1");
  EXPECT_FALSE(count.HasRows());
  EXPECT_EQ(count.GetCount(), 2);
  EXPECT_EQ(Run(" -- nothing at all"), 0);
}

TEST_F(ConnectionTest, ParametersStayValues) {
  const Value hostile = "x'); DROP TABLE t; --";
  EXPECT_EQ(Run("INSERT INTO t VALUES (?, ?, ?), (5, 'e', NULL)", {4, hostile, "2024-02-29"}), 2);
  EXPECT_EQ(
      Query("SELECT name, born FROM t WHERE id = $2 - $1 AND born > $3", {1, 5, "2024-01-01"}),
      (Rows{{hostile, Day("2024-02-29")}}));
  EXPECT_ERROR(kInvalidArgument, "has 2 parameter(s), but is given 1", Run("SELECT $1, $2", {1}));
}

TEST_F(ConnectionTest, APreparedStatementTakesParametersOfAnyType) {
  PreparedStatement below = connection_.Prepare("SELECT COUNT(*) FROM t WHERE id < $1");
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(below.Execute({nullptr}).Collect(), Rows{{0}});
    EXPECT_EQ(below.Execute({3}).Collect(), Rows{{2}});
    EXPECT_EQ(below.Execute({2}).Collect(), Rows{{1}});
    EXPECT_EQ(below.Execute({3.5}).Collect(), Rows{{3}});
    EXPECT_EQ(below.Execute({"2"}).Collect(), Rows{{1}});
  }
  EXPECT_ERROR(kTypeMismatch, "cannot compare INTEGER with BOOLEAN", below.Execute({true}));
}

TEST_F(ConnectionTest, AParameterInLimitIsReadOnEveryRun) {
  PreparedStatement first = connection_.Prepare("SELECT id FROM t ORDER BY id LIMIT $1");
  for (const int limit : {3, 3, 2, 1, 0, 2}) {
    EXPECT_EQ(first.Execute({limit}).Collect().size(), limit);
  }
}

TEST_F(ConnectionTest, APreparedStatementFollowsTheSchema) {
  PreparedStatement all = connection_.Prepare("SELECT * FROM t WHERE id = 1");
  for (int run = 0; run < 4; ++run) {
    all.Execute();
  }
  Run("BEGIN; DROP TABLE t; CREATE TABLE t (id INTEGER); INSERT INTO t VALUES (1)");
  EXPECT_EQ(all.Execute().Collect(), Rows{{1}});
  Run("ROLLBACK");
  EXPECT_EQ(all.Execute().Collect(), (Rows{{1, "a", Day("2000-01-01")}}));
  Run("DROP TABLE t");
  EXPECT_ERROR(kNotFound, "there is no table \"t\"", all.Execute());
}

TEST_F(ConnectionTest, RowsAreComputedAsTheyAreRead) {
  QueryResult rows = connection_.Execute("SELECT 6 / (3 - id) FROM t");
  Tuple row;
  ASSERT_TRUE(rows.Next(&row));
  ASSERT_TRUE(rows.Next(&row));
  EXPECT_EQ(row, Tuple{6});
  EXPECT_ERROR(kDivisionByZero, "", rows.Next(&row));
  EXPECT_FALSE(rows.Next(&row));
}

TEST_F(ConnectionTest, AnOpenResultIsNotDisturbedByLaterStatements) {
  Rows seen;
  for (const Tuple& row : connection_.Execute("SELECT id FROM t")) {
    Run("INSERT INTO t (id) VALUES ($1 + 10)", row);
    seen.push_back(row);
  }
  EXPECT_EQ(seen, (Rows{{1}, {2}, {3}}));

  QueryResult failing = connection_.Execute("SELECT 6 / (3 - id) FROM t");
  Run("DROP TABLE t");
  Tuple row;
  EXPECT_TRUE(failing.Next(&row) && failing.Next(&row));
  EXPECT_ERROR(kDivisionByZero, "", failing.Next(&row));
}

TEST_F(ConnectionTest, AFailedStatementLeavesItsTransactionOpen) {
  Run("BEGIN; INSERT INTO t (id) VALUES (4)");
  EXPECT_ERROR(kDuplicateKey, "t_pkey", Run("INSERT INTO t (id) VALUES (5), (1)"));
  EXPECT_ERROR(kNotFound, "", Run("CREATE TABLE u (n INTEGER UNIQUE, UNIQUE (m))"));
  EXPECT_TRUE(connection_.InTransaction());
  Run("CREATE TABLE u (n INTEGER UNIQUE); COMMIT");
  EXPECT_FALSE(connection_.InTransaction());
  EXPECT_EQ(Query("SELECT id FROM t ORDER BY id DESC LIMIT 1"), Rows{{4}});
}

TEST_F(ConnectionTest, ClosingAConnectionRollsItsTransactionBack) {
  database_.Connect().Execute("BEGIN; DELETE FROM t");
  EXPECT_EQ(Query("SELECT COUNT(*) FROM t"), Rows{{3}});
}

TEST_F(ConnectionTest, CancelStopsAStatementAndUndoesIt) {
  std::string endless = "INSERT INTO t (id) SELECT 99 FROM t";
  for (int i = 0; i < 30; ++i) {
    endless += fmt::format(", t t{}", i);
  }
  std::atomic<bool> stopped = false;
  std::thread canceller([&] {
    while (!stopped) {
      connection_.Cancel();
      std::this_thread::yield();
    }
  });
  EXPECT_ERROR(kCancelled, "cancelled", Run(endless + " HAVING COUNT(*) > 0"));
  stopped = true;
  canceller.join();
  EXPECT_EQ(Query("SELECT COUNT(*) FROM t"), Rows{{3}});
}

TEST(DatabaseLifetimeTest, AResultKeepsItsDatabaseOpen) {
  QueryResult rows =
      Database().Connect().Execute("CREATE TABLE t AS VALUES (1), (2), (3); SELECT * FROM t");
  EXPECT_EQ(rows.Collect(), (Rows{{1}, {2}, {3}}));
}

TEST(DatabaseFileTest, DefinitionsAreThereAfterReopening) {
  const ScratchFile file;
  const char* plan_query = "EXPLAIN SELECT * FROM t WHERE n = 1";
  const Rows plan = Database(file.Path())
                        .Connect()
                        .Execute(std::string(R"(
      CREATE TABLE gone (n INTEGER PRIMARY KEY); CREATE VIEW "Odd ""name" AS SELECT * FROM gone;
      CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER DEFAULT 1 CONSTRAINT small CHECK (n < 9));
      CREATE INDEX ON t (n); CREATE VIEW v (total) AS SELECT SUM(n) FROM t;
      INSERT INTO t (id) VALUES (1), (2); DROP TABLE gone CASCADE; ANALYZE;)") +
                                 plan_query)
                        .Collect();

  Connection reopened = Database(file.Path()).Connect();
  EXPECT_EQ(reopened.Execute(plan_query).Collect(), plan);
  EXPECT_EQ(reopened.Execute("INSERT INTO t VALUES (3); SELECT total FROM v").Collect(), Rows{{3}});
  EXPECT_ERROR(kCheckFailed, "fails check \"small\"", reopened.Execute("UPDATE t SET n = 9"));

  const std::vector<RelationDescription> relations = reopened.Describe();
  ASSERT_EQ(relations.size(), 2);
  EXPECT_EQ(relations[0].defaults, (std::vector<std::string>{"", "1"}));
  EXPECT_EQ(relations[0].details,
            (std::vector<std::string>{"UNIQUE INDEX t_pkey (id)", "INDEX t_n_idx (n)",
                                      "CHECK small (n < 9)"}));
  EXPECT_EQ(relations[1].schema.ToString(), "(total BIGINT)");
}

TEST(DatabaseFileTest, DroppedTablesGiveTheirPagesBack) {
  const ScratchFile file;
  Connection connection = Database(file.Path()).Connect();
  const auto size_after_cycle = [&] {
    connection.Execute(
        "CREATE TABLE t (id INTEGER PRIMARY KEY, s TEXT); INSERT INTO t VALUES (1, repeat('x', "
        "200000)); DROP TABLE t");
    return file.Read().size();
  };
  const size_t first = size_after_cycle();
  EXPECT_EQ(size_after_cycle(), first);
}

}  // namespace
}  // namespace tuff
