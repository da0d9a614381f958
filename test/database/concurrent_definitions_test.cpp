#include "database/two_connections.h"

namespace tuff {
namespace {

using ConcurrentDefinitionsTest = TwoConnectionsTest;

TEST_F(ConcurrentDefinitionsTest, ANewTableAppearsWithItsCommit) {
  first_.Execute("BEGIN; CREATE TABLE u (n INTEGER CHECK (n > 0)); INSERT INTO u VALUES (1)");
  second_.Execute("BEGIN; SELECT 1");
  EXPECT_ERROR(kNotFound, "no table", Query("SELECT * FROM u"));
  first_.Execute("COMMIT");
  EXPECT_EQ(Query("SELECT * FROM u"), Rows{{1}});
  EXPECT_ERROR(kCheckFailed, "u_check", Run("INSERT INTO u VALUES (0)"));
  EXPECT_ERROR(kNotFound, "no table", second_.Execute("SELECT * FROM u"));
}

TEST_F(ConcurrentDefinitionsTest, ADroppedTableStaysForOlderReadersButNotForWriters) {
  second_.Execute("BEGIN; SELECT 1");
  first_.Execute("BEGIN; DROP TABLE t");
  EXPECT_EQ(RowsOfT(connection_).size(), 2);
  first_.Execute("COMMIT; CREATE TABLE t (other TEXT); INSERT INTO t VALUES ('x'); VACUUM");
  EXPECT_EQ(Query("SELECT * FROM t"), Rows{{"x"}});
  EXPECT_EQ(RowsOfT(second_), (Rows{{1, 10}, {2, 20}}));
  EXPECT_ERROR(kConflict, "a definition", second_.Execute("INSERT INTO t VALUES (3, 30)"));
}

TEST_F(ConcurrentDefinitionsTest, DifferentNamesDoNotWaitForEachOther) {
  first_.Execute("BEGIN; CREATE TABLE a (n INTEGER PRIMARY KEY)");
  second_.Execute("BEGIN; CREATE TABLE b (n INTEGER PRIMARY KEY)");
  first_.Execute("COMMIT");
  second_.Execute("COMMIT");
  EXPECT_EQ(first_.Describe().size(), 3);
  EXPECT_EQ(second_.Describe().size(), 3);
}

TEST_F(ConcurrentDefinitionsTest, OneNameIsGivenOnce) {
  first_.Execute("BEGIN; CREATE TABLE u (n INTEGER)");
  auto view = StartAndAwaitWaiting(&second_, "CREATE VIEW u AS SELECT 1");
  auto table = StartAndAwaitWaiting(&connection_, "CREATE TABLE IF NOT EXISTS u (x TEXT)");
  first_.Execute("COMMIT");
  EXPECT_ERROR(kAlreadyExists, "already exists", view.get());
  EXPECT_EQ(table.get(), 0);
}

TEST_F(ConcurrentDefinitionsTest, ANewIndexWaitsForWritersAndHasTheirRows) {
  first_.Execute("BEGIN; INSERT INTO t VALUES (3, 30)");
  auto index = StartAndAwaitWaiting(&second_, "CREATE UNIQUE INDEX ON t (n)");
  auto behind_it = StartAndAwaitWaiting(&connection_, "INSERT INTO t VALUES (4, 30)");
  first_.Execute("COMMIT");
  EXPECT_EQ(index.get(), 0);
  EXPECT_ERROR(kDuplicateKey, "t_n_idx", behind_it.get());
}

TEST_F(ConcurrentDefinitionsTest, NoIndexIsBuiltFromAnOldSnapshot) {
  first_.Execute("BEGIN; SELECT 1");
  Run("INSERT INTO t VALUES (3, 30)");
  EXPECT_ERROR(kConflict, "retry", first_.Execute("CREATE INDEX ON t (n)"));
}

TEST_F(ConcurrentDefinitionsTest, APreparedWriteLearnsOfANewIndex) {
  PreparedStatement insert = first_.Prepare("INSERT INTO t VALUES ($1, $2)");
  for (int id = 3; id < 7; ++id) {
    insert.Execute({id, id});
  }
  Run("CREATE UNIQUE INDEX ON t (n)");
  EXPECT_ERROR(kDuplicateKey, "t_n_idx", insert.Execute({7, 10}));
}

TEST_F(ConcurrentDefinitionsTest, ATableIsNotDroppedFromUnderANewView) {
  first_.Execute("BEGIN; CREATE VIEW v AS SELECT n FROM t");
  auto drop = StartAndAwaitWaiting(&second_, "DROP TABLE t");
  first_.Execute("COMMIT");
  EXPECT_ERROR(kInvalidArgument, "view \"v\" uses", drop.get());
}

TEST_F(ConcurrentDefinitionsTest, ReadCommittedSeesOthersChangesBesideItsOwn) {
  first_.Execute("BEGIN ISOLATION LEVEL READ COMMITTED; CREATE TABLE a (n INTEGER); DROP TABLE t");
  Run("CREATE TABLE b (n INTEGER)");
  EXPECT_EQ(first_.Execute("SELECT COUNT(*) FROM a, b").Collect(), Rows{{0}});
  first_.Execute("ROLLBACK");
  EXPECT_EQ(RowsOfT(first_).size(), 2);
  EXPECT_ERROR(kNotFound, "no table", first_.Execute("SELECT * FROM a"));
}

}  // namespace
}  // namespace tuff
