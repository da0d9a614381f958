// What the log costs the engine's writers: bytes, room and waiting.

#include <gtest/gtest.h>

#include "database/internal/database_state.h"
#include "recovery/faulty_file_system.h"
#include "recovery/log_reader.h"
#include "support/rows.h"

namespace tuff {
namespace {

class LogCostTest : public testing::Test {
 protected:
  void Open(uint64_t checkpoint_bytes) {
    database_ = OpenOn(std::make_shared<DatabaseState>(
        StorageOptions{.path = "db", .checkpoint_bytes = checkpoint_bytes, .files = &files_},
        true));
    connection_.emplace(database_->Connect());
    connection_->Execute("CREATE TABLE t (id INTEGER PRIMARY KEY, body TEXT)");
  }

  void Insert(int id, int length) {
    connection_->Execute("INSERT INTO t VALUES ($1, repeat('x', $2))", {id, length});
  }

  lsn_t EndOfLog() {
    const auto log = LogFile::Open(files_.OpenIfPresent("db-wal", Access::kReadOnly));
    return ScanLog(*log, log->GetMaster().start_lsn, [](lsn_t, const LogRecord&) {});
  }

  FaultyFileSystem files_;
  std::optional<Database> database_;
  std::optional<Connection> connection_;
};

TEST_F(LogCostTest, ACommitOfOneRowTakesOneSyncAndUnder500Bytes) {
  Open(StorageOptions().checkpoint_bytes);
  constexpr int kCommits = 1000;
  int syncs = 0;
  files_.BeforeEachOperation([&](FileOperation next) { syncs += next == FileOperation::kSync; });
  const lsn_t start = EndOfLog();
  for (int i = 0; i < kCommits; ++i) {
    Insert(i * 617 % kCommits, 20);
  }
  files_.BeforeEachOperation(nullptr);
  EXPECT_EQ(syncs, kCommits);
  EXPECT_LT((EndOfLog() - start) / kCommits, 500);
}

TEST_F(LogCostTest, TheLogStaysShortThroughOneLargeTransactionAndItsSweep) {
  constexpr uint64_t kCheckpointBytes = 256 << 10;
  Open(kCheckpointBytes);
  connection_->Execute("BEGIN");
  Insert(0, 4'000'000);
  for (int id = 1; id < 1000; ++id) {
    Insert(id, 3000);
  }
  connection_->Execute("CREATE INDEX ON t (id); ROLLBACK");
  EXPECT_GT(files_.SizeOf("db"), 25 * kCheckpointBytes);
  EXPECT_LT(files_.SizeOf("db-wal"), 4 * kCheckpointBytes);
}

TEST_F(LogCostTest, AnotherWriterCommitsInTheMiddleOfACheckpoint) {
  Open(256 << 10);
  Connection other = database_->Connect();
  // Only a checkpoint writes this row to the file. The next sync is that of its pages.
  const std::string row(7000, 'x');
  bool has_run = false;
  files_.BeforeEachOperation([&](FileOperation next) {
    if (next == FileOperation::kSync && !has_run &&
        files_.Files().at("db").find(row) != std::string::npos) {
      has_run = true;
      other.Execute("INSERT INTO t VALUES (-1, '')");
    }
  });
  for (int id = 0; id < 40; ++id) {
    Insert(id, 7000);
  }
  files_.BeforeEachOperation(nullptr);
  EXPECT_EQ(other.Execute("SELECT MIN(id) FROM t").Collect(), Rows{{-1}});
}

}  // namespace
}  // namespace tuff
