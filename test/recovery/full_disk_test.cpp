// A full disk never leaves the database stuck, and VACUUM gives room back.

#include <gmock/gmock.h>

#include "catalog/database_check.h"
#include "database/internal/database_state.h"
#include "recovery/faulty_file_system.h"
#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

class FullDiskTest : public testing::Test {
 protected:
  static constexpr int kDiskKiB = 4000;

  FullDiskTest() {
    files_.SetFreeBytes(kDiskKiB << 10);
    Reopen();
    Run("CREATE TABLE small (n INTEGER); INSERT INTO small VALUES (1);"
        "CREATE TABLE big (id INTEGER PRIMARY KEY, body TEXT); CREATE TABLE unused (n INTEGER);"
        "CREATE TABLE digits (d INTEGER); INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), "
        "(6), (7), (8), (9), (10)");
  }

  void Reopen() {
    connection_.reset();
    state_.reset();
    state_ = std::make_shared<DatabaseState>(
        StorageOptions{
            .path = "db", .pool_pages = 64, .checkpoint_bytes = 640 << 10, .files = &files_},
        true);
    connection_.emplace(OpenOn(state_).Connect());
  }

  Rows Run(const std::string& sql) { return connection_->Execute(sql).Collect(); }

  /// Inserts about so many KiB in one statement.
  void InsertIntoBig(int rows) {
    Run(fmt::format(
        "INSERT INTO big SELECT {} + ((a.d * 11 + b.d) * 11 + c.d) * 11 + e.d, repeat('x', 970) "
        "FROM digits a, digits b, digits c, digits e LIMIT {}",
        first_id_ += 20'000, rows));
  }

  void ExpectEverythingToWork() {
    EXPECT_EQ(Run("SELECT n FROM small"), Rows{{1}});
    Run("INSERT INTO small VALUES (2); INSERT INTO unused VALUES (3); VACUUM");
    Run("DROP TABLE unused; DROP TABLE big; VACUUM");
    EXPECT_LT(files_.SizeOf("db"), 30 * kPageSize);
    EXPECT_THAT(CheckDatabase(&state_->storage), testing::IsEmpty());
    Reopen();
    EXPECT_EQ(Run("SELECT SUM(n) FROM small"), Rows{{3}});
  }

  FaultyFileSystem files_;
  std::shared_ptr<DatabaseState> state_;
  std::optional<Connection> connection_;
  int first_id_ = 0;
};

TEST_F(FullDiskTest, AfterAnInsertOfThreeTimesTheDisk) {
  EXPECT_ERROR(kIo, "cannot write db", InsertIntoBig(3 * kDiskKiB));
  ExpectEverythingToWork();
}

TEST_F(FullDiskTest, AfterAnInsertOfMostOfTheDisk) {
  InsertIntoBig(kDiskKiB * 7 / 10);
  ExpectEverythingToWork();
}

TEST_F(FullDiskTest, AfterASmallInsertThatTookTheRest) {
  InsertIntoBig(kDiskKiB * 7 / 10);
  files_.SetFreeBytes(10 * kPageSize);
  EXPECT_ERROR(kIo, "cannot write db", InsertIntoBig(kDiskKiB / 5));
  ExpectEverythingToWork();
}

TEST_F(FullDiskTest, AfterReopening) {
  InsertIntoBig(kDiskKiB * 7 / 10);
  EXPECT_ERROR(kIo, "cannot write db", InsertIntoBig(kDiskKiB));
  Reopen();
  ExpectEverythingToWork();
}

TEST_F(FullDiskTest, AfterACrashWithNoByteLeft) {
  InsertIntoBig(kDiskKiB * 7 / 10);
  Run("BEGIN");
  EXPECT_ERROR(kIo, "cannot write db", InsertIntoBig(kDiskKiB));
  Random random(1);
  FaultyFileSystem image = files_.After(Crash::kKill, &random);
  connection_.reset();
  state_.reset();
  files_ = image;
  files_.SetFreeBytes(0);
  Reopen();
  Run("VACUUM");
  ExpectEverythingToWork();
}

TEST_F(FullDiskTest, ALogThatCannotGrowIsUsedAgain) {
  InsertIntoBig(1000);
  Reopen();
  Run("INSERT INTO small VALUES (2)");
  files_.SetFreeBytes(0);
  const uint64_t log_size = files_.SizeOf("db-wal");
  Run("DELETE FROM big");
  InsertIntoBig(900);
  EXPECT_EQ(files_.SizeOf("db-wal"), log_size);
  EXPECT_EQ(Run("SELECT COUNT(*) FROM big"), Rows{{900}});
}

TEST_F(FullDiskTest, WithNoRoomForALogItCanStillBeRead) {
  Reopen();
  files_.SetFreeBytes(kPageSize);
  EXPECT_ERROR(kIo, "cannot write db-wal", Run("INSERT INTO small VALUES (2)"));
  EXPECT_EQ(Run("SELECT n FROM small"), Rows{{1}});
  files_.SetFreeBytes(std::nullopt);
  ExpectEverythingToWork();
}

TEST_F(FullDiskTest, VacuumCutsOffOnlyTheEndAndTheFileGrowsAgain) {
  InsertIntoBig(500);
  Run("INSERT INTO unused VALUES (1)");
  InsertIntoBig(500);
  Run("DELETE FROM big; VACUUM");
  EXPECT_THAT(files_.SizeOf("db") >> 10, testing::AllOf(testing::Gt(500), testing::Lt(700)));
  InsertIntoBig(1200);
  Reopen();
  EXPECT_EQ(Run("SELECT COUNT(*) FROM big"), Rows{{1200}});
  EXPECT_THAT(CheckDatabase(&state_->storage), testing::IsEmpty());
}

}  // namespace
}  // namespace tuff
