// A process that follows a killed one reads through the system's cache, so it may see what the disk
// does not have. If it builds on that, a later power cut pulls the ground from under it. Here the
// store is so small that a full run tries every pair of such crashes.

#include <gmock/gmock.h>

#include <iostream>

#include "common/error.h"
#include "recovery/faulty_file_system.h"
#include "recovery/letter_pages.h"

namespace tuff {
namespace {

/// Too long for the file's header page, so that its end lies where the next new page will.
const std::string kLongRecord(kPageSize + 10, '.');

/// A process that opens the store, makes commits and closes it. It keeps `*allowed` up to date
/// with the letters that a crash may leave.
void RunProcess(FaultyFileSystem* files, char letter, int commits,
                std::vector<std::string>* allowed) {
  LetterPages store(files, "db");
  std::string letters = store.Read();
  for (int commit = 0; commit < commits; ++commit) {
    // Each commit adds a page, and changes one that the commit before it left alone.
    std::string changes = std::string(letters.size(), '.') + letter;
    letters += letter;
    changes[commit % 2] = letters[commit % 2] = letter++;
    allowed->push_back(letters);
    store.Commit(changes);
    *allowed = {letters};
    if (commit == 1) {
      store.log.Checkpoint();
    }
  }
  store.log.Close(kLongRecord);
}

/// The letters of the store, or what is wrong with it.
std::string LettersIn(FaultyFileSystem image) {
  try {
    LetterPages store(&image, "db");
    const std::string record = store.log.GetHeader().commit_record;
    return record.empty() || record == kLongRecord ? store.Read() : "a damaged commit record";
  } catch (const Error& error) {
    return error.what();
  }
}

class SecondCrashTest : public testing::TestWithParam<Crash> {
 protected:
  void CutPowerThroughoutNextProcess(FaultyFileSystem image, std::vector<std::string> allowed) {
    int point = 0;
    image.BeforeEachOperation([&](FileOperation) {
      for (const Crash cut : kPowerCuts) {
        if (!HasFailure() && (IsFullRun() || random_.Below(1000) < Rounds(20))) {
          ++pairs_;
          EXPECT_THAT(allowed, testing::Contains(LettersIn(image.After(cut, &random_))))
              << "second crash: " << cut << " at point " << point;
        }
      }
      ++point;
    });
    RunProcess(&image, 'A', 1, &allowed);
  }

  Random random_{1};
  int pairs_ = 0;
};

TEST_P(SecondCrashTest, LeavesOneWholeCommit) {
  FaultyFileSystem files;
  std::vector<std::string> allowed = {""};
  int point = 0;
  files.BeforeEachOperation([&](FileOperation) {
    SCOPED_TRACE(fmt::format("first crash at point {}", point++));
    CutPowerThroughoutNextProcess(files.After(GetParam(), &random_), allowed);
  });
  RunProcess(&files, 'a', 4, &allowed);
  EXPECT_GT(pairs_, 0);
  std::cout << "[  POINTS  ] " << pairs_ << " pairs of crashes\n";
}

INSTANTIATE_TEST_SUITE_P(Each, SecondCrashTest,
                         testing::Values(Crash::kKill, Crash::kKillAfterFailedSync, Crash::kTear),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace tuff
