// Writers that meet. The anomalies that isolation prevents are scripts, in test/sqllogictest/.

#include "database/two_connections.h"

namespace tuff {
namespace {

using LockingTest = TwoConnectionsTest;

TEST_F(LockingTest, WritersOfDifferentRowsAndReadersDoNotWait) {
  first_.Execute("BEGIN; UPDATE t SET n = 11 WHERE id = 1; INSERT INTO t VALUES (3, 30)");
  second_.Execute("BEGIN; DELETE FROM t WHERE id = 2; INSERT INTO t VALUES (4, 40)");
  EXPECT_EQ(RowsOfT(connection_), (Rows{{1, 10}, {2, 20}}));
  second_.Execute("COMMIT");
  first_.Execute("COMMIT");
  EXPECT_EQ(RowsOfT(connection_), (Rows{{1, 11}, {3, 30}, {4, 40}}));
}

TEST_F(LockingTest, AWaiterGoesOnIfTheHolderRollsBack) {
  first_.Execute("BEGIN; UPDATE t SET n = 11 WHERE id = 1");
  auto update = StartAndAwaitWaiting(&second_, "BEGIN; UPDATE t SET n = n + 2 WHERE id = 1");
  first_.Execute("ROLLBACK");
  EXPECT_EQ(update.get(), 1);
  EXPECT_EQ(RowsOfT(second_), (Rows{{1, 12}, {2, 20}}));
}

TEST_F(LockingTest, AConflictRollsBackAtOnceAndMustBeAcknowledged) {
  second_.Execute("BEGIN; UPDATE t SET n = 21 WHERE id = 2");
  Run("UPDATE t SET n = 11 WHERE id = 1");
  EXPECT_ERROR(kConflict, "retry the transaction", second_.Execute("DELETE FROM t WHERE id = 1"));
  EXPECT_EQ(Run("UPDATE t SET n = n + 2 WHERE id = 2"), 1);

  EXPECT_TRUE(second_.InTransaction());
  EXPECT_ERROR(kConflict, "end it with ROLLBACK", second_.Execute("SELECT 1"));
  EXPECT_ERROR(kConflict, "end it with ROLLBACK", second_.Execute("DELETE FROM t"));
  EXPECT_ERROR(kConflict, "nothing was committed", second_.Execute("COMMIT"));
  EXPECT_EQ(RowsOfT(second_), (Rows{{1, 11}, {2, 22}}));
}

TEST_F(LockingTest, AStatementOnItsOwnRetriesByItself) {
  first_.Execute("BEGIN; UPDATE t SET n = n + 1 WHERE id = 2");
  auto update = StartAndAwaitWaiting(&second_, "UPDATE t SET n = n + 100");
  first_.Execute("COMMIT");
  EXPECT_EQ(update.get(), 2);
  EXPECT_EQ(RowsOfT(connection_), (Rows{{1, 110}, {2, 121}}));
}

TEST_F(LockingTest, ReadCommittedRetriesTheStatementAndKeepsEarlierOnes) {
  first_.Execute("BEGIN; UPDATE t SET n = n + 1 WHERE id = 2");
  second_.Execute("BEGIN ISOLATION LEVEL READ COMMITTED; INSERT INTO t VALUES (3, 30)");
  auto update = StartAndAwaitWaiting(&second_, "UPDATE t SET n = n + 100");
  first_.Execute("COMMIT");
  EXPECT_EQ(update.get(), 3);
  second_.Execute("COMMIT");
  EXPECT_EQ(RowsOfT(connection_), (Rows{{1, 110}, {2, 121}, {3, 130}}));
}

TEST_F(LockingTest, AFailedStatementGivesUpItsRows) {
  Run("BEGIN; UPDATE t SET n = 21 WHERE id = 2");
  auto failing = StartAndAwaitWaiting(&first_, "BEGIN; UPDATE t SET n = 0");
  auto behind = StartAndAwaitWaiting(&second_, "UPDATE t SET n = 11 WHERE id = 1");
  first_.Cancel();
  EXPECT_ERROR(kCancelled, "cancelled", failing.get());
  EXPECT_EQ(behind.get(), 1);
  EXPECT_FALSE(first_.IsWaiting());
}

TEST_F(LockingTest, ADeadlockCostsOnlyTheTransactionThatClosesIt) {
  Run("INSERT INTO t VALUES (3, 30); BEGIN; UPDATE t SET n = 0 WHERE id = 3");
  first_.Execute("BEGIN; UPDATE t SET n = 1 WHERE id = 1");
  second_.Execute("BEGIN; UPDATE t SET n = 2 WHERE id = 2");
  auto first = StartAndAwaitWaiting(&first_, "UPDATE t SET n = 1 WHERE id = 2");
  auto second = StartAndAwaitWaiting(&second_, "UPDATE t SET n = 2 WHERE id = 3");
  EXPECT_ERROR(kConflict, "deadlock", Run("UPDATE t SET n = 0 WHERE id = 1"));
  EXPECT_EQ(second.get(), 1);
  second_.Execute("ROLLBACK");
  EXPECT_EQ(first.get(), 1);
}

TEST_F(LockingTest, ADeadlockThroughATableLockIsFoundToo) {
  first_.Execute("BEGIN; UPDATE t SET n = 1 WHERE id = 1");
  second_.Execute("BEGIN; UPDATE t SET n = 2 WHERE id = 2");
  auto index = StartAndAwaitWaiting(&first_, "CREATE INDEX ON t (n)");
  EXPECT_ERROR(kConflict, "deadlock", second_.Execute("UPDATE t SET n = 2 WHERE id = 1"));
  EXPECT_EQ(index.get(), 0);
}

TEST_F(LockingTest, TheSecondInsertOfAKeyWaitsToSeeWhatBecomesOfTheFirst) {
  first_.Execute("BEGIN; INSERT INTO t VALUES (3, 1)");
  auto insert = StartAndAwaitWaiting(&second_, "INSERT INTO t VALUES (3, 2)");
  first_.Execute("COMMIT");
  EXPECT_ERROR(kDuplicateKey, "(3)", insert.get());

  first_.Execute("BEGIN; INSERT INTO t VALUES (4, 1)");
  insert = StartAndAwaitWaiting(&second_, "INSERT INTO t VALUES (4, 2)");
  first_.Execute("ROLLBACK");
  EXPECT_EQ(insert.get(), 1);
}

TEST_F(LockingTest, AKeyThatIsBeingDeletedIsNotFreeYet) {
  first_.Execute("BEGIN; DELETE FROM t WHERE id = 1");
  auto insert = StartAndAwaitWaiting(&second_, "INSERT INTO t VALUES (1, 0)");
  first_.Execute("ROLLBACK");
  EXPECT_ERROR(kDuplicateKey, "(1)", insert.get());

  first_.Execute("BEGIN; DELETE FROM t WHERE id = 1");
  insert = StartAndAwaitWaiting(&second_, "INSERT INTO t VALUES (1, 0)");
  first_.Execute("COMMIT");
  EXPECT_EQ(insert.get(), 1);
}

TEST_F(LockingTest, NoSnapshotEverHoldsAKeyTwice) {
  first_.Execute("BEGIN; SELECT 1");
  Run("DELETE FROM t WHERE id = 1; INSERT INTO t VALUES (3, 30)");
  EXPECT_ERROR(kDuplicateKey, "(3)", first_.Execute("INSERT INTO t VALUES (3, 0)"));
  EXPECT_ERROR(kConflict, "this key", first_.Execute("INSERT INTO t VALUES (1, 0)"));
}

TEST_F(LockingTest, TheSnapshotIsTakenAtTheFirstStatement) {
  first_.Execute("BEGIN");
  Run("DELETE FROM t WHERE id = 1");
  EXPECT_EQ(RowsOfT(first_), (Rows{{2, 20}}));
  Run("DELETE FROM t; VACUUM");
  EXPECT_EQ(RowsOfT(first_), (Rows{{2, 20}}));
  EXPECT_ERROR(kInvalidArgument, "only between BEGIN and the first statement",
               first_.Execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED"));
}

TEST_F(LockingTest, AnUnfinishedResultKeepsItsSnapshot) {
  QueryResult unread = first_.Execute("SELECT n FROM t");
  Run("DELETE FROM t; VACUUM; INSERT INTO t VALUES (5, 50); DROP TABLE t; VACUUM");
  EXPECT_EQ(unread.Collect(), (Rows{{10}, {20}}));
}

TEST_F(LockingTest, ClosingAConnectionFreesItsRows) {
  first_.Execute("BEGIN; DELETE FROM t");
  auto update = StartAndAwaitWaiting(&second_, "UPDATE t SET n = 0");
  first_ = database_.Connect();
  EXPECT_EQ(update.get(), 2);
}

}  // namespace
}  // namespace tuff
