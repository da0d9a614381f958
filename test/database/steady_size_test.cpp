// Garbage is reclaimed as fast as it is made. TUFF_FULL=1 makes these a million updates each.

#include <gtest/gtest.h>

#include <filesystem>

#include "common/function_ref.h"
#include "database/database.h"
#include "support/random.h"
#include "support/rows.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

constexpr int kRowCount = 1000;

class SteadySizeTest : public testing::Test {
 protected:
  SteadySizeTest() {
    Session([](Connection* connection) {
      connection->Execute(
          "CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER, text TEXT);"
          "CREATE INDEX ON t (n); BEGIN");
      for (int id = 0; id < kRowCount; ++id) {
        connection->Execute("INSERT INTO t VALUES ($1, 0, repeat('x', 50))", {id});
      }
      connection->Execute("COMMIT");
    });
  }

  /// Opens the database, calls `work`, closes it, and returns the size of the file.
  uintmax_t Session(FunctionRef<void(Connection*)> work) {
    {
      Connection connection = Database(file_.Path(), {.sync_commits = false}).Connect();
      work(&connection);
    }
    return std::filesystem::file_size(file_.Path());
  }

  /// `update(connection, rounds)` must add `rounds` to every row.
  void ExpectSteadySize(void (*update)(Connection*, int)) {
    constexpr int kFirstRounds = 3;
    const int rounds = IsFullRun() ? 1000 : Rounds(20);
    const uintmax_t early = Session([&](Connection* c) { update(c, kFirstRounds); });
    const uintmax_t late = Session([&](Connection* connection) {
      update(connection, rounds);
      EXPECT_EQ(connection->Execute("SELECT MIN(n), MAX(n), COUNT(*) FROM t").Collect(),
                (Rows{{kFirstRounds + rounds, kFirstRounds + rounds, kRowCount}}));
    });
    std::cout << "bytes after " << kFirstRounds << " rounds: " << early << "; after " << rounds
              << " more: " << late << "\n";
    EXPECT_LE(late, early + early / 5);
  }

  const ScratchFile file_;
};

void UpdateRowByRow(Connection* connection, int rounds) {
  PreparedStatement update = connection->Prepare("UPDATE t SET n = n + 1 WHERE id = $1");
  for (int done = 0; done < rounds * kRowCount; ++done) {
    update.Execute({done * 7 % kRowCount});
  }
}

TEST_F(SteadySizeTest, WithACommitForEachRow) { ExpectSteadySize(UpdateRowByRow); }

TEST_F(SteadySizeTest, WithACommitForEachRound) {
  ExpectSteadySize([](Connection* connection, int rounds) {
    for (int round = 0; round < rounds; ++round) {
      connection->Execute("UPDATE t SET n = n + 1");
    }
  });
}

TEST_F(SteadySizeTest, WithinOneTransaction) {
  ExpectSteadySize([](Connection* connection, int rounds) {
    connection->Execute("BEGIN");
    UpdateRowByRow(connection, rounds);
    connection->Execute("COMMIT");
  });
}

TEST_F(SteadySizeTest, WhatAnOldSnapshotHeldBackIsReusedOnceItEnds) {
  const auto update_under_a_reader = [&] {
    {
      Database database(file_.Path(), {.sync_commits = false});
      Connection reader = database.Connect();
      const Rows before = reader.Execute("BEGIN; SELECT SUM(n) FROM t").Collect();
      for (int round = 0; round < 5; ++round) {
        database.Connect().Execute("UPDATE t SET n = n + 1");
      }
      EXPECT_EQ(reader.Execute("SELECT SUM(n) FROM t").Collect(), before);
      reader.Execute("COMMIT; UPDATE t SET n = n WHERE id = 0");
    }
    return std::filesystem::file_size(file_.Path());
  };
  const uintmax_t first = update_under_a_reader();
  update_under_a_reader();
  EXPECT_LE(update_under_a_reader(), first + first / 5);
}

}  // namespace
}  // namespace tuff
