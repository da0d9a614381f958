#include "recovery/write_ahead_log.h"

#include "recovery/faulty_file_system.h"
#include "recovery/letter_pages.h"
#include "recovery/log_format.h"
#include "support/errors.h"

namespace tuff {
namespace {

class WriteAheadLogTest : public testing::Test {
 protected:
  WriteAheadLogTest() { log_.Restart(); }

  void Add(page_id_t page_id, char letter) { log_.AddPage(page_id, PageOf(letter).data()); }
  /// A commit's name is its record.
  void Commit(const std::string& name) { log_.AddCommit({3, kNoPage, name}, synced_size_); }
  void Sync() {
    log_.Sync();
    synced_size_ = log_.Size();
  }
  std::string Bytes() const { return files_.Files().at("log"); }

  /// The name of the last commit that counts in a log of these bytes, and the letters of its pages.
  static std::string Recovered(const std::string& bytes) {
    FaultyFileSystem files;
    files.Put("log", bytes);
    WriteAheadLog log(files.OpenIfPresent("log", Access::kReadOnly));
    const std::optional<FileHeader> header = log.Recover();
    return header ? header->commit_record + " " + ReadLetters(&log, log.ListPages().size())
                  : "nothing";
  }

  FaultyFileSystem files_;
  WriteAheadLog log_{files_.CreateBeside("db", "log")};
  uint64_t synced_size_ = 0;
};

TEST_F(WriteAheadLogTest, GivesTheLatestCommittedImageOfEachPage) {
  Add(1, 'a');
  Add(2, 'b');
  Commit("first");
  Add(1, 'c');
  Commit("second");
  Add(2, 'd');
  EXPECT_EQ(ReadLetters(&log_, 2), "cd");
  EXPECT_EQ(Recovered(Bytes()), "second cb");
}

TEST_F(WriteAheadLogTest, ATornTailDoesNotCount) {
  Add(1, 'a');
  Commit("first");
  const size_t first_end = log_.Size();
  Add(1, 'b');
  Commit("second");
  for (const size_t size : {first_end, first_end + 1, first_end + kPageSize,
                            first_end + log_format::kPageFrameSize + 9, Bytes().size() - 1}) {
    EXPECT_EQ(Recovered(Bytes().substr(0, size)), "first a") << size;
  }
  EXPECT_EQ(Recovered(Bytes().substr(0, first_end - 1)), "nothing");
}

TEST_F(WriteAheadLogTest, AnUncommittedPageTakesOneFrame) {
  Add(1, 'a');
  const uint64_t size = log_.Size();
  Add(1, 'b');
  EXPECT_EQ(log_.Size(), size);
  Commit("first");
  EXPECT_EQ(Recovered(Bytes()), "first b");
}

TEST_F(WriteAheadLogTest, ACommitDoesNotCountIfAnOverwriteOfItsFrameWasLost) {
  Add(1, 'a');
  const std::string before_overwrite = Bytes();
  Add(1, 'b');
  Commit("first");
  EXPECT_EQ(Recovered(Bytes().replace(0, before_overwrite.size(), before_overwrite)), "nothing");
}

TEST_F(WriteAheadLogTest, CommitsOfAnEarlierRoundDoNotCount) {
  Add(1, 'a');
  Commit("old");
  Sync();
  Add(1, 'b');
  Commit("old");
  log_.Restart();
  synced_size_ = 0;
  EXPECT_EQ(Recovered(Bytes()), "nothing");
  Add(1, 'a');
  Commit("new");
  EXPECT_EQ(Recovered(Bytes()), "new a");
}

TEST_F(WriteAheadLogTest, APageOfAnEarlierRoundDoesNotPassForALostOne) {
  Add(1, 'a');
  const std::string old_frame = Bytes().substr(log_format::kHeaderSize);
  Commit("old");
  log_.Restart();
  Add(1, 'b');
  Commit("new");
  EXPECT_EQ(Recovered(Bytes().replace(log_format::kHeaderSize, old_frame.size(), old_frame)),
            "nothing");
}

TEST_F(WriteAheadLogTest, AGapAmongUnsyncedCommitsEndsTheLog) {
  Add(1, 'a');
  Commit("first");
  Sync();
  Add(1, 'b');
  Commit("second");
  Add(1, 'c');
  Commit("third");
  EXPECT_EQ(Recovered(Bytes().replace(synced_size_ + 100, 1, "?")), "first a");
}

TEST_F(WriteAheadLogTest, AGapInASyncedCommitIsDamage) {
  Add(1, 'a');
  Commit("first");
  Sync();
  for (page_id_t page_id = 1; page_id < 40; ++page_id) {  // The witness is a long way off.
    Add(page_id, 'b');
  }
  Commit("second");
  for (const uint64_t offset : {log_format::kHeaderSize, uint64_t{4000}, synced_size_ - 1}) {
    EXPECT_ERROR(kCorruption, "others follow it", Recovered(Bytes().replace(offset, 1, "?")));
  }
}

TEST_F(WriteAheadLogTest, AFrameThatWentBackToAnOlderImageIsNotRead) {
  Add(1, 'a');
  Sync();
  Add(1, 'b');
  files_.FailNextSync(LostData::kIsEvicted);
  EXPECT_ERROR(kIo, "cannot sync", Sync());
  EXPECT_ERROR(kCorruption, "page 1 fails its checksum", ReadLetters(&log_, 1));
}

TEST_F(WriteAheadLogTest, AWriteThatFailedHalfWayCanBeRepeated) {
  files_.SetFreeBytes(kPageSize / 2);
  EXPECT_ERROR(kIo, "cannot write", Add(1, 'a'));
  files_.SetFreeBytes(kPageSize);
  Add(1, 'b');
  EXPECT_ERROR(kIo, "cannot write", Commit(std::string(kPageSize, 'x')));
  Commit("first");
  EXPECT_EQ(Recovered(Bytes()), "first b");
}

}  // namespace
}  // namespace tuff
