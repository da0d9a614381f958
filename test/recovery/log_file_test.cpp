// The log as a file among others, on the real file system.

#include <filesystem>

#include "recovery/letter_pages.h"
#include "recovery/logged_page_store.h"
#include "recovery/scratch_folder.h"

namespace tuff {
namespace {

class LogFileTest : public testing::Test {
 protected:
  /// Dropping the store without a Close leaves what a killed process would.
  std::unique_ptr<PageStore> Open(const std::string& name) const {
    return std::make_unique<LoggedPageStore>(FileSystem::Real(), folder_.PathOf(name),
                                             Access::kReadWrite, /*checkpoint_bytes=*/0);
  }

  ScratchFolder folder_;
};

TEST_F(LogFileTest, IsFoundThroughASymbolicLinkAfterACrash) {
  CommitLetters(Open("db").get(), "ab");
  std::filesystem::create_symlink("db", folder_.PathOf("link"));
  EXPECT_EQ(FirstLetters(Open("link").get()), "ab");
}

TEST_F(LogFileTest, IsMadeBesideTheTargetOfASymbolicLink) {
  std::filesystem::create_symlink("db", folder_.PathOf("link"));
  CommitLetters(Open("link").get(), "ab");
  EXPECT_EQ(FirstLetters(Open("db").get()), "ab");
}

TEST_F(LogFileTest, HasThePermissionsOfTheDatabase) {
  using std::filesystem::perms;
  // A group that shares the database must be able to recover it, whatever the umask.
  for (const perms permissions : {perms{0600}, perms{0660}}) {
    const std::unique_ptr<PageStore> store = Open("db");
    std::filesystem::permissions(folder_.PathOf("db"), permissions);
    CommitLetters(store.get(), "a");
    EXPECT_EQ(std::filesystem::status(folder_.PathOf("db-wal")).permissions(), permissions);
    store->Close();
  }
}

}  // namespace
}  // namespace tuff
