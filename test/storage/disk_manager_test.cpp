#include "storage/disk/disk_manager.h"

#include "support/errors.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

/// Starts with a file of a header, a page of 'a' and a page of 'b'.
class DiskManagerTest : public testing::Test {
 protected:
  DiskManagerTest() {
    DiskManager disk = Open();
    disk.WritePage(1, std::string(kPageSize, 'a').data());
    disk.WritePage(2, std::string(kPageSize, 'b').data());
    disk.WriteHeader({3, 2, "record"});
  }

  DiskManager Open() const {
    return DiskManager(FileSystem::Real()->OpenExclusive(file_.Path(), Access::kReadWrite));
  }
  std::string PageAt(page_id_t page_id) const {
    std::string page(kPageSize, '\0');
    Open().ReadPage(page_id, page.data());
    return page.substr(0, kPageEnd);
  }
  void Overwrite(size_t offset, const std::string& bytes) const {
    file_.Write(file_.Read().replace(offset, bytes.size(), bytes));
  }

  const ScratchFile file_;
};

TEST_F(DiskManagerTest, PagesAndHeaderAreThereAfterReopening) {
  const FileHeader header = Open().ReadHeader();
  EXPECT_EQ(header.page_count, 3);
  EXPECT_EQ(header.first_free_page, 2);
  EXPECT_EQ(header.commit_record, "record");
  EXPECT_EQ(PageAt(2), std::string(kPageEnd, 'b'));
}

TEST_F(DiskManagerTest, ACommitRecordMayBeLongerThanAPage) {
  std::string record;
  while (record.size() < 3 * kPageSize) {
    record += std::to_string(record.size());
  }
  Open().WriteHeader({3, kNoPage, record});
  EXPECT_EQ(Open().ReadHeader().commit_record, record);
  EXPECT_EQ(PageAt(2), std::string(kPageEnd, 'b'));
}

TEST_F(DiskManagerTest, TheFileDependsOnALogUntilItGetsAHeader) {
  Open().DependOnLog(77);
  EXPECT_EQ(Open().ReadLogId(), 77);
  Open().WriteHeader({3, 2, "record"});
  EXPECT_EQ(Open().ReadLogId(), kNoLog);
}

TEST_F(DiskManagerTest, AnEmptyFileIsANewDatabase) {
  file_.Write("");
  EXPECT_EQ(Open().ReadHeader().page_count, 1);
}

TEST_F(DiskManagerTest, AChangedByteFailsOnlyItsOwnPage) {
  const std::string whole = file_.Read();
  for (const size_t offset : {size_t{0}, kPageSize / 2, kPageEnd - 1, kPageSize - 1}) {
    file_.Write(whole);
    Overwrite(kPageSize + offset, {static_cast<char>(whole[kPageSize + offset] ^ 1)});
    EXPECT_ERROR(kCorruption, "page 1 fails its checksum", PageAt(1));
    EXPECT_EQ(PageAt(2), std::string(kPageEnd, 'b'));
  }
}

TEST_F(DiskManagerTest, AGoodPageInTheWrongPlaceIsDamage) {
  Overwrite(kPageSize, file_.Read().substr(2 * kPageSize));
  EXPECT_ERROR(kCorruption, "page 1 fails its checksum", PageAt(1));
}

TEST_F(DiskManagerTest, ADamagedHeaderIsRefused) {
  Overwrite(20, "\x02");
  EXPECT_ERROR(kCorruption, "page 0 fails its checksum", Open().ReadHeader());
}

TEST_F(DiskManagerTest, ATruncatedFileIsRefused) {
  for (const size_t size : {3 * kPageSize - 1, kPageSize, size_t{100}}) {
    file_.Write(file_.Read().substr(0, size));
    EXPECT_ERROR(kCorruption, file_.Path() + " is truncated", Open().ReadHeader());
  }
}

TEST_F(DiskManagerTest, APageBeyondTheEndIsMissing) {
  EXPECT_ERROR(kCorruption, "page 3 is missing", PageAt(3));
}

TEST_F(DiskManagerTest, AForeignFileIsRefused) {
  file_.Write("id,name\n1,Ada\n");
  EXPECT_ERROR(kCorruption, "is not a Tuff database", Open().ReadHeader());
}

TEST_F(DiskManagerTest, ANewerFormatIsRefusedByItsNumber) {
  Overwrite(16, "\x03");
  EXPECT_ERROR(kCorruption, "has format version 3", Open().ReadHeader());
}

TEST_F(DiskManagerTest, AFileIsLockedOnlyWhileItIsOpen) {
  {
    const DiskManager first = Open();
    EXPECT_ERROR(kIo, "is already open", Open());
  }
  EXPECT_EQ(Open().ReadHeader().page_count, 3);
}

TEST_F(DiskManagerTest, APathThatCannotBeOpenedIsNamedWithTheCause) {
  const std::string path = file_.Path() + "/inside";
  EXPECT_ERROR(kIo, "cannot open " + path + ": Not a directory",
               FileSystem::Real()->OpenExclusive(path, Access::kReadWrite));
}

}  // namespace
}  // namespace tuff
