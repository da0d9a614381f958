#include "recovery/logged_page_store.h"

#include "recovery/faulty_file_system.h"
#include "recovery/letter_pages.h"
#include "support/errors.h"

namespace tuff {
namespace {

class LoggedPageStoreTest : public testing::Test {
 protected:
  static constexpr uint64_t kCheckpointBytes = 4 * kPageSize;

  LoggedPageStoreTest() { Reopen(); }

  /// Drops the store without closing it, as a killed process does, and opens it again.
  void Reopen() { store_.emplace(&files_, "db", Access::kReadWrite, kCheckpointBytes); }
  void Commit(const std::string& letters) { CommitLetters(&*store_, letters); }
  std::string BytesOf(const std::string& path) const { return files_.Files().at(path); }
  void Damage(const std::string& path, size_t offset) {
    files_.Put(path, BytesOf(path).replace(offset, 1, "?"));
  }

  std::string LettersOnReopening() {
    Reopen();
    return FirstLetters(&*store_);
  }

  void ExpectRefusedAndUnchanged(std::string_view cause) {
    const auto before = files_.Files();
    EXPECT_ERROR(kCorruption, cause, Reopen());
    EXPECT_TRUE(files_.Files() == before);
  }

  FaultyFileSystem files_;
  std::optional<LoggedPageStore> store_;
};

TEST_F(LoggedPageStoreTest, OpeningReadsTheLogAndWritesNothing) {
  Commit("ab");
  store_->Checkpoint();
  Commit(".c");
  store_->WritePage(1, PageOf('x').data());
  files_.BeforeEachOperation([](FileOperation) { ADD_FAILURE() << "it changed a file"; });
  EXPECT_EQ(LettersOnReopening(), "ac");
}

TEST_F(LoggedPageStoreTest, RefusesDamageInASyncedCommitThatOthersFollow) {
  Commit("a");
  Commit("b");
  Commit("c");
  Damage("db-wal", kPageSize + 4000);
  ExpectRefusedAndUnchanged("is unreadable, and others follow it");
}

TEST_F(LoggedPageStoreTest, RefusesALogWithADamagedHeader) {
  Commit("a");
  Damage("db-wal", 0);
  ExpectRefusedAndUnchanged("db-wal, and that file is damaged");
}

TEST_F(LoggedPageStoreTest, RefusesToGoWithoutItsLog) {
  Commit("a");
  files_.Erase("db-wal");
  ExpectRefusedAndUnchanged("db-wal, and that file is missing");
}

TEST_F(LoggedPageStoreTest, RefusesTheLogOfAnotherDatabase) {
  Commit("a");
  LoggedPageStore other(&files_, "other", Access::kReadWrite, kCheckpointBytes);
  CommitLetters(&other, "a");
  files_.Put("db-wal", BytesOf("other-wal"));
  ExpectRefusedAndUnchanged("belongs to another database");
}

TEST_F(LoggedPageStoreTest, RefusesItsOwnLogOfAnEarlierRound) {
  Commit("a");
  const std::string stale = BytesOf("db-wal");
  store_->Checkpoint();
  Commit("b");
  files_.Put("db-wal", stale);
  ExpectRefusedAndUnchanged("an earlier time");
}

TEST_F(LoggedPageStoreTest, RefusesATruncatedFileThatTheLogCannotComplete) {
  Commit("abc");
  store_->Checkpoint();
  Commit("..d");
  files_.Put("db", BytesOf("db").substr(0, 2 * kPageSize));
  ExpectRefusedAndUnchanged("is truncated: page 2 is missing");
}

TEST_F(LoggedPageStoreTest, ARestoredBackupIgnoresANewerLog) {
  Commit("ab");
  store_->Checkpoint();
  const std::string backup = BytesOf("db");
  Commit("xyz");
  files_.Put("db", backup);
  EXPECT_EQ(LettersOnReopening(), "ab");
  Commit(".c");
  EXPECT_EQ(LettersOnReopening(), "ac");
}

TEST_F(LoggedPageStoreTest, ADeletedDatabaseDoesNotComeBackFromItsLog) {
  Commit("xyz");
  files_.Erase("db");
  EXPECT_EQ(LettersOnReopening(), "");
  Commit("a");
  EXPECT_EQ(LettersOnReopening(), "a");
}

TEST_F(LoggedPageStoreTest, LeavesAnUnrelatedFileInThePlaceOfTheLogAlone) {
  files_.Put("db-wal", "Dear diary,\n");
  Reopen();
  EXPECT_ERROR(kIo, "db-wal is in the way", Commit("a"));
  store_->Close();
  EXPECT_EQ(BytesOf("db-wal"), "Dear diary,\n");
}

TEST_F(LoggedPageStoreTest, TheLogStandsInForATornHeader) {
  Commit("ab");
  Damage("db", 4000);
  EXPECT_EQ(LettersOnReopening(), "ab");
}

TEST_F(LoggedPageStoreTest, TheLogStaysBounded) {
  for (int commit = 0; commit < 50; ++commit) {
    Commit("ab");
    if (store_->WantsCheckpoint()) {
      store_->Checkpoint();
    }
    ASSERT_LE(files_.SizeOf("db-wal"), 2 * kCheckpointBytes);
  }
}

TEST_F(LoggedPageStoreTest, TheLogShrinksAfterALargeCommit) {
  Commit(std::string(30, 'a'));
  store_->Checkpoint();
  EXPECT_LE(files_.SizeOf("db-wal"), 2 * kCheckpointBytes);
}

TEST_F(LoggedPageStoreTest, ClosingRemovesTheLog) {
  Commit("ab");
  store_->Close();
  EXPECT_FALSE(files_.Files().contains("db-wal"));
  EXPECT_EQ(LettersOnReopening(), "ab");
}

TEST_F(LoggedPageStoreTest, AfterAFailedSyncItReadsButCommitsNoMore) {
  Commit("ab");
  files_.FailNextSync(LostData::kStaysInCache);
  EXPECT_ERROR(kIo, "whether the last commit was kept", Commit(".c"));
  EXPECT_ERROR(kIo, "takes no more changes", Commit(".."));
  EXPECT_ERROR(kIo, "takes no more changes", store_->Checkpoint());
  EXPECT_ERROR(kIo, "takes no more changes", store_->Close());
  EXPECT_EQ(ReadLetters(&*store_, 2), "ac");
}

TEST_F(LoggedPageStoreTest, ACheckpointThatFindsTheDiskFullCanBeRepeated) {
  Commit("abc");
  files_.SetFreeBytes(kPageSize + 1000);
  EXPECT_ERROR(kIo, "cannot write", store_->Checkpoint());
  files_.SetFreeBytes(std::nullopt);
  Commit("d..");
  store_->Close();
  EXPECT_EQ(LettersOnReopening(), "dbc");
}

}  // namespace
}  // namespace tuff
