// The crash tests prove only as much as the fake is harsh.

#include "recovery/faulty_file_system.h"

#include <set>

#include "support/errors.h"

namespace tuff {
namespace {

class FaultyFileSystemTest : public testing::Test {
 protected:
  using Outcomes = std::set<std::string>;

  void Write(uint64_t offset, std::string_view bytes) { file_->Write(offset, bytes); }

  /// All that the crash can leave of the file "f".
  Outcomes OutcomesOf(Crash crash) {
    Outcomes outcomes;
    for (int trial = 0; trial < 100; ++trial) {
      const auto left = files_.After(crash, &random_).Files();
      outcomes.insert(left.contains("f") ? left.at("f") : "missing");
    }
    return outcomes;
  }

  Random random_{1};
  FaultyFileSystem files_;
  std::unique_ptr<File> file_ = files_.CreateBeside("", "f");
};

TEST_F(FaultyFileSystemTest, OnlyUnsyncedWritesAreAtRisk) {
  Write(0, "abc");
  file_->Sync();
  Write(0, "X");
  Write(2, "Y");
  EXPECT_EQ(OutcomesOf(Crash::kKill), Outcomes{"XbY"});
  EXPECT_EQ(OutcomesOf(Crash::kLoseAll), Outcomes{"abc"});
  EXPECT_EQ(OutcomesOf(Crash::kLoseOne), (Outcomes{"Xbc", "abY"}));
  EXPECT_EQ(OutcomesOf(Crash::kLoseSome), (Outcomes{"abc", "Xbc", "abY", "XbY"}));
}

TEST_F(FaultyFileSystemTest, AWriteTearsBetweenSectors) {
  const std::string start(SimulatedFile::kSectorSize - 1, '.');
  Write(0, start + "ab");
  file_->Sync();
  Write(start.size(), "XY");
  EXPECT_EQ(OutcomesOf(Crash::kTear),
            (Outcomes{start + "ab", start + "Xb", start + "aY", start + "XY"}));
}

TEST_F(FaultyFileSystemTest, AFileMayGrowWithoutItsData) {
  Write(0, "a");
  EXPECT_EQ(OutcomesOf(Crash::kTear), (Outcomes{"", std::string(1, '\0'), "a"}));
}

TEST_F(FaultyFileSystemTest, ATruncationNeedsASync) {
  Write(0, "abc");
  file_->Sync();
  file_->Truncate(1);
  EXPECT_EQ(OutcomesOf(Crash::kLoseSome), (Outcomes{"a", "abc"}));
  file_->Sync();
  EXPECT_EQ(OutcomesOf(Crash::kLoseSome), Outcomes{"a"});
}

TEST_F(FaultyFileSystemTest, NamesNeedASyncOfTheDirectory) {
  Write(0, "old");
  file_->Sync();
  files_.Remove("f");
  file_ = files_.OpenExclusive("f", Access::kReadWrite);
  Write(0, "new");
  file_->Sync();
  EXPECT_EQ(OutcomesOf(Crash::kLoseAll), Outcomes{"old"});
  EXPECT_EQ(OutcomesOf(Crash::kLoseSome), (Outcomes{"old", "missing", "new"}));
  files_.CreateBeside("f", "g");
  EXPECT_EQ(OutcomesOf(Crash::kLoseSome), Outcomes{"new"});
}

TEST_F(FaultyFileSystemTest, WhatAKilledProcessWroteIsStillUnsynced) {
  Write(0, "a");
  EXPECT_EQ(files_.After(Crash::kKill, &random_).After(Crash::kLoseAll, &random_).SizeOf("f"), 0);
}

TEST_F(FaultyFileSystemTest, AFullDiskTakesPartOfAWriteAndAnyOverwrite) {
  files_.SetFreeBytes(600);
  EXPECT_ERROR(kIo, "cannot write", Write(0, std::string(2000, 'a')));
  Write(0, std::string(512, 'b'));
  EXPECT_EQ(OutcomesOf(Crash::kKill), Outcomes{std::string(512, 'b')});
}

TEST_F(FaultyFileSystemTest, AnOverwriteCanBeCutShort) {
  Write(0, std::string(1024, 'a'));
  files_.CutNextWriteShort(600);
  EXPECT_ERROR(kIo, "cannot write", Write(0, std::string(1024, 'b')));
  EXPECT_EQ(OutcomesOf(Crash::kKill), Outcomes{std::string(512, 'b') + std::string(512, 'a')});
}

TEST_F(FaultyFileSystemTest, ALaterSyncDoesNotMakeUpForAFailedOne) {
  Write(0, "a");
  files_.FailNextSync(LostData::kStaysInCache);
  EXPECT_ERROR(kIo, "cannot sync", file_->Sync());
  file_->Sync();
  EXPECT_EQ(OutcomesOf(Crash::kKill), Outcomes{"a"});
  EXPECT_EQ(OutcomesOf(Crash::kLoseSome), Outcomes{""});
}

TEST_F(FaultyFileSystemTest, AFailedSyncMayTakeTheDataFromReadersToo) {
  Write(0, "a");
  file_->Sync();
  Write(0, "b");
  files_.FailNextSync(LostData::kIsEvicted);
  EXPECT_ERROR(kIo, "cannot sync", file_->Sync());
  EXPECT_EQ(OutcomesOf(Crash::kKill), Outcomes{"a"});
}

}  // namespace
}  // namespace tuff
