// The log as a file among others, on the real file system.

#include <filesystem>

#include "recovery/letter_pages.h"
#include "recovery/scratch_folder.h"

namespace tuff {
namespace {

class LogFileTest : public testing::Test {
 protected:
  /// Dropping the store without a Close leaves what a killed process would.
  LetterPages Open(const std::string& name) const {
    return LetterPages(FileSystem::Real(), folder_.PathOf(name));
  }

  ScratchFolder folder_;
};

TEST_F(LogFileTest, IsFoundThroughASymbolicLinkAfterACrash) {
  Open("db").Commit("ab");
  std::filesystem::create_symlink("db", folder_.PathOf("link"));
  EXPECT_EQ(Open("link").Read(), "ab");
}

TEST_F(LogFileTest, IsMadeBesideTheTargetOfASymbolicLink) {
  std::filesystem::create_symlink("db", folder_.PathOf("link"));
  Open("link").Commit("ab");
  EXPECT_EQ(Open("db").Read(), "ab");
}

TEST_F(LogFileTest, HasThePermissionsOfTheDatabase) {
  using std::filesystem::perms;
  // A group that shares the database must be able to recover it, whatever the umask.
  for (const perms permissions : {perms{0600}, perms{0660}}) {
    LetterPages store = Open("db");
    std::filesystem::permissions(folder_.PathOf("db"), permissions);
    store.Commit("a");
    EXPECT_EQ(std::filesystem::status(folder_.PathOf("db-wal")).permissions(), permissions);
    store.Close();
  }
}

}  // namespace
}  // namespace tuff
