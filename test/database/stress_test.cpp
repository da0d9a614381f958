// Many threads on one database. `make check-threads` runs these under ThreadSanitizer.

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <thread>

#include "database/internal/database_state.h"
#include "support/random.h"
#include "support/rows.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

constexpr int kThreads = 8;

/// Runs `work` as one transaction, again and again until no conflict stops it.
void CommitWithRetries(Connection* connection, std::string_view begin, FunctionRef<void()> work) {
  for (;;) {
    try {
      connection->Execute(begin);
      work();
      connection->Execute("COMMIT");
      return;
    } catch (const Error& error) {
      connection->Execute("ROLLBACK");
      if (error.GetCode() != ErrorCode::kConflict) {
        throw;
      }
    }
  }
}

/// A database in a file, with a small pool and log, so that evictions and checkpoints race too.
class StressTest : public testing::Test {
 protected:
  void TearDown() override {
    database_.reset();
    EXPECT_EQ(Database::Check(file_.Path()), std::vector<std::string>{});
  }

  Rows Query(std::string_view sql) { return database_->Connect().Execute(sql).Collect(); }

  /// Calls `step` `steps` times on each thread, with the thread's number, connection and generator.
  void OnEveryThread(int steps, const std::function<void(int, Connection*, Random*)>& step) {
    std::vector<std::jthread> threads;
    threads.reserve(kThreads);
    for (int number = 0; number < kThreads; ++number) {
      threads.emplace_back([&, number] {
        Connection connection = database_->Connect();
        Random random(number);
        try {
          for (int done = 0; done < steps; ++done) {
            step(number, &connection, &random);
          }
        } catch (const Error& error) {
          ADD_FAILURE() << error.what();
        }
      });
    }
  }

  const ScratchFile file_;
  std::optional<Database> database_ = OpenOn(std::make_shared<DatabaseState>(
      StorageOptions{.path = file_.Path(), .pool_pages = 48, .checkpoint_bytes = 1 << 20}, true));
};

TEST_F(StressTest, BankTransfersKeepTheTotalInEverySnapshot) {
  constexpr int kAccounts = 40;
  const Rows total = {{kAccounts, kAccounts * 100}};
  Query(
      "CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance INTEGER, note TEXT);"
      "CREATE INDEX ON accounts (balance); CREATE TABLE transfers (amount INTEGER)");
  for (int id = 0; id < kAccounts; ++id) {
    Query(fmt::format("INSERT INTO accounts VALUES ({}, 100, repeat('x', {}))", id,
                      id % 8 == 0 ? 20'000 : 900));
  }

  const int steps = Rounds(150);
  OnEveryThread(steps, [&](int thread, Connection* connection, Random* random) {
    const int from = random->Below(kAccounts);
    const int to = random->Below(kAccounts);
    const int amount = random->Below(50);
    const auto expect_total = [&](std::string_view where) {
      const std::string sql = fmt::format("SELECT COUNT(*), SUM(balance) FROM accounts {}", where);
      EXPECT_EQ(connection->Execute(sql).Collect(), total);
    };
    const char* begin = thread % 4 == 0 ? "BEGIN ISOLATION LEVEL READ COMMITTED" : "BEGIN";
    CommitWithRetries(connection, begin, [&] {
      expect_total("");
      const char* add = "UPDATE accounts SET balance = balance + $1 WHERE id = $2";
      EXPECT_EQ(connection->Execute(add, {-amount, from}).GetCount(), 1);
      EXPECT_EQ(connection->Execute(add, {amount, to}).GetCount(), 1);
      connection->Execute("INSERT INTO transfers VALUES ($1)", {amount});
      expect_total("WHERE balance BETWEEN -1000000 AND 1000000");
    });
    if (random->OneIn(10)) {
      connection->Execute("BEGIN; INSERT INTO accounts VALUES ($1, 5, ''); ROLLBACK",
                          {100 + thread});
    }
    if (random->OneIn(50)) {
      connection->Execute("VACUUM");
    }
    expect_total("");
  });
  EXPECT_EQ(Query("SELECT COUNT(*), SUM(balance) FROM accounts"), total);
  EXPECT_EQ(Query("SELECT COUNT(*) FROM transfers"), Rows{{kThreads * steps}});
}

TEST_F(StressTest, EachKeyIsWonOnce) {
  Query("CREATE TABLE keys (k INTEGER UNIQUE)");
  std::atomic<int> held = 0;
  OnEveryThread(Rounds(300), [&](int, Connection* connection, Random* random) {
    const int key = random->Below(30);
    try {
      if (random->OneIn(3)) {
        held -= static_cast<int>(
            connection->Execute("DELETE FROM keys WHERE k = $1", {key}).GetCount());
      } else {
        connection->Execute("INSERT INTO keys VALUES ($1)", {key});
        ++held;
      }
    } catch (const Error& error) {
      EXPECT_EQ(error.GetCode(), ErrorCode::kDuplicateKey) << error.what();
    }
    EXPECT_EQ(connection->Execute("SELECT k FROM keys GROUP BY k HAVING COUNT(*) > 1").Collect(),
              Rows{});
  });
  EXPECT_EQ(Query("SELECT COUNT(*) FROM keys"), Rows{{held.load()}});
}

TEST_F(StressTest, AWideUpdateEndsAmongNarrowOnes) {
  Query("CREATE TABLE counters (id INTEGER PRIMARY KEY, n INTEGER)");
  for (int id = 0; id < 50; ++id) {
    Query(fmt::format("INSERT INTO counters VALUES ({}, 0)", id));
  }
  std::atomic<int64_t> added = 0;
  OnEveryThread(Rounds(100), [&](int thread, Connection* connection, Random* random) {
    const std::string where = thread == 0 ? "" : fmt::format(" WHERE id = {}", random->Below(50));
    added += connection->Execute("UPDATE counters SET n = n + 1" + where).GetCount();
  });
  EXPECT_EQ(added, Rounds(100) * (50 + kThreads - 1));
  EXPECT_EQ(Query("SELECT SUM(n) FROM counters"), Rows{{added.load()}});
}

TEST_F(StressTest, TablesAndIndexesComeAndGoUnderTheirUsers) {
  const std::vector<std::string> statements = {
      "CREATE TABLE t$ (id INTEGER PRIMARY KEY, n INTEGER)",
      "CREATE INDEX i$ ON t$ (n)",
      "CREATE VIEW v$ AS SELECT n FROM t$",
      "DROP TABLE t$ CASCADE",
      "DROP INDEX i$",
      "ANALYZE",
      "INSERT INTO t$ SELECT COALESCE(MAX(id), 0) + 1, 1 FROM t$",
      "INSERT INTO t$ SELECT id + 1000, n FROM t$ LIMIT 5",
      "UPDATE t$ SET n = n + 1",
      "SELECT * FROM v$ WHERE n = 1",
      "BEGIN",
      "BEGIN ISOLATION LEVEL READ COMMITTED; SELECT 1",
      "COMMIT",
      "COMMIT",
      "ROLLBACK"};
  std::atomic<int> succeeded = 0;
  OnEveryThread(Rounds(400), [&](int, Connection* connection, Random* random) {
    std::string sql = random->Pick(statements);
    std::replace(sql.begin(), sql.end(), '$', static_cast<char>('0' + random->Below(3)));
    try {
      connection->Execute(sql).Collect();
      ++succeeded;
      connection->Describe();
    } catch (const Error& error) {
      EXPECT_LE(error.GetCode(), ErrorCode::kConflict) << sql << ": " << error.what();
    }
  });
  EXPECT_GT(succeeded, Rounds(400));
}

}  // namespace
}  // namespace tuff
