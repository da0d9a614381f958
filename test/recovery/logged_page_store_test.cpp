#include "recovery/logged_page_store.h"

#include <gmock/gmock.h>

#include <sstream>

#include "recovery/faulty_file_system.h"
#include "recovery/letter_pages.h"
#include "recovery/store_recovery.h"
#include "support/errors.h"

namespace tuff {
namespace {

class LoggedPageStoreTest : public testing::Test {
 protected:
  LoggedPageStoreTest() { Reopen(); }

  /// Drops the store without closing it, as a killed process does, and opens it again.
  void Reopen() { store_.emplace(&files_, "db"); }
  void Commit(const std::string& letters) { store_->Commit(letters); }
  std::string BytesOf(const std::string& path) const { return files_.Files().at(path); }
  void Damage(const std::string& path, size_t offset) {
    files_.Put(path, BytesOf(path).replace(offset, 1, "?"));
  }

  std::string LettersOnReopening() {
    Reopen();
    return store_->Read();
  }

  void ExpectRefusedAndUnchanged(std::string_view cause) {
    const auto before = files_.Files();
    EXPECT_ERROR(kCorruption, cause, Reopen());
    EXPECT_TRUE(files_.Files() == before);
  }

  FaultyFileSystem files_;
  std::optional<LetterPages> store_;
};

TEST_F(LoggedPageStoreTest, OpeningReadsTheLogAndWritesNothing) {
  Commit("ab");
  store_->log.Checkpoint();
  Commit(".c");
  store_->Change("x");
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
  LetterPages(&files_, "other").Commit("a");
  files_.Put("db-wal", BytesOf("other-wal"));
  ExpectRefusedAndUnchanged("belongs to another database");
}

TEST_F(LoggedPageStoreTest, RefusesItsOwnLogOfAnEarlierOpening) {
  Commit("a");
  const std::string stale = BytesOf("db-wal");
  store_->Close();
  Reopen();
  Commit("b");
  files_.Put("db-wal", stale);
  ExpectRefusedAndUnchanged("an earlier time");
}

TEST_F(LoggedPageStoreTest, RefusesATruncatedFileThatTheLogCannotComplete) {
  Commit("abc");
  store_->log.Checkpoint();
  Commit("..d");
  files_.Put("db", BytesOf("db").substr(0, 2 * kPageSize));
  ExpectRefusedAndUnchanged("is truncated: page 2 is missing");
}

TEST_F(LoggedPageStoreTest, ARestoredBackupIgnoresANewerLog) {
  Commit("ab");
  store_->Close();
  Reopen();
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

TEST_F(LoggedPageStoreTest, TheLogStaysBoundedWithinOneLongChange) {
  Commit("ab");
  // This page is changed, dirty and latched all along, as the header of a heap is in a sweep.
  WritePageGuard held = store_->pool->Write(1, PageKind::kHeap);
  std::fill_n(held.MutableData() + 1, kPageEnd - 1, 'h');
  const uint64_t first_size = files_.SizeOf("db-wal");
  for (int page = 0; page < 500; ++page) {
    std::fill_n(store_->allocator.Allocate(PageKind::kHeap).MutableData() + 1, kPageEnd - 1, 'x');
  }
  EXPECT_LE(files_.SizeOf("db-wal"), first_size + 2 * LetterPages::kCheckpointBytes);
  held.Release();
  Commit("");
  EXPECT_EQ(LettersOnReopening(), "hb" + std::string(500, 'x'));
}

TEST_F(LoggedPageStoreTest, ACheckpointLeavesOutAChangeThatIsNotFinished) {
  Commit("ab");
  store_->Change("c");
  {
    WritePageGuard page = store_->pool->Write(1, PageKind::kHeap);
    std::fill_n(page.MutableData() + 1, 100, '?');
    store_->log.Checkpoint();
  }
  EXPECT_EQ(LettersOnReopening(), "cb");
}

TEST_F(LoggedPageStoreTest, RefusesALogWhoseMiddleIsMissing) {
  for (const char* letters : {"abc", "def", "ghi", "jkl"}) {
    Commit(letters);
  }
  Damage("db-wal", 512 + (16 << 10));  // The header of its second block.
  ExpectRefusedAndUnchanged("is unreadable, and others follow it");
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
  EXPECT_ERROR(kIo, "takes no more changes", store_->log.Checkpoint());
  EXPECT_ERROR(kIo, "takes no more changes", store_->Close());
  EXPECT_EQ(store_->Read(), "ac");
}

TEST_F(LoggedPageStoreTest, PagesThatAFailedSyncDroppedAreStillRead) {
  const std::string letters(2 * LetterPages::kFrames, 'b');
  for (size_t page = 0; page < letters.size(); ++page) {
    Commit(std::string(page, '.') + 'a');
  }
  store_->log.Checkpoint();
  for (size_t page = 0; page < letters.size(); ++page) {
    Commit(std::string(page, '.') + 'b');
  }
  files_.FailNextSync(LostData::kIsEvicted);
  EXPECT_ERROR(kIo, "cannot sync db:", store_->log.Checkpoint());
  EXPECT_EQ(store_->Read(), letters);
  EXPECT_EQ(LettersOnReopening(), letters);
}

TEST_F(LoggedPageStoreTest, ACommitThatCannotBeWrittenIsTakenBack) {
  Commit("a");
  bool was_taken_back = false;
  files_.CutNextWriteShort(0);
  EXPECT_ERROR(kIo, "cannot write",
               store_->log.LogCommit(7, "", true, [&] { was_taken_back = true; }));
  EXPECT_TRUE(was_taken_back);
  std::ostringstream listing;
  PrintLog(&files_, "db", &listing);
  EXPECT_THAT(listing.str(), testing::ContainsRegex("commit txn 7\n +[0-9]+  abort txn 7\n"));
}

}  // namespace
}  // namespace tuff
