// Opening files of format version 1. The released program made them: see test/fixtures/.

#include "catalog/upgrade/upgrade.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "catalog/database_check.h"
#include "catalog/upgrade/version_1_file.h"
#include "database/database.h"
#include "recovery/contents.h"
#include "recovery/faulty_file_system.h"
#include "recovery/scratch_folder.h"
#include "storage/page/checksum.h"
#include "support/errors.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string FixturePath(const std::string& name) { return TUFF_FIXTURES "/version-1/" + name; }

/// A disk with the fixture on it as "db".
FaultyFileSystem DiskWith(const std::string& fixture) {
  FaultyFileSystem files;
  for (const std::string suffix : {"", "-wal"}) {
    if (fs::exists(FixturePath(fixture + suffix))) {
      files.Put("db" + suffix, ReadWholeFile(FixturePath(fixture + suffix)));
    }
  }
  return files;
}

StorageOptions OptionsOn(FileSystem* files, Access access = Access::kReadWrite) {
  return {.path = "db", .pool_pages = BufferPool::kMinCapacity, .files = files, .access = access};
}

/// Opens "db", checks it and returns what it holds.
Contents OpenAndRead(FileSystem* files, Access access = Access::kReadWrite) {
  StorageEngine storage(OptionsOn(files, access));
  EXPECT_THAT(CheckDatabase(&storage), IsEmpty());
  return ReadContents(&storage);
}

int VersionOf(const std::string& file) { return file.at(16); }

/// Changes a page of a version-1 file, and gives it a good checksum again.
void Forge(FaultyFileSystem* files, page_id_t page_id, FunctionRef<void(char*)> change) {
  std::string file = files->Files().at("db");
  char* page = &file[page_id * version_1::kPageBytes];
  change(page);
  Store(page + version_1::kContentBytes, Checksum({page, version_1::kContentBytes}, page_id));
  files->Put("db", file);
}

class UpgradeTest : public testing::TestWithParam<const char*> {
 protected:
  UpgradeTest() {
    FaultyFileSystem undisturbed = DiskWith(GetParam());
    expected_ = OpenAndRead(&undisturbed);
  }

  /// The old file with its log, byte for byte, or a new one. Either opens with all its contents.
  void ExpectOldOrNew(FaultyFileSystem image) {
    std::map<std::string, std::string> found = image.Files();
    std::erase_if(found, [&](const auto& file) { return !old_files_.contains(file.first); });
    const bool is_old = VersionOf(found.at("db")) == 1;
    EXPECT_TRUE(!is_old || found == old_files_);
    (is_old ? saw_old_ : saw_new_) = true;
    // The old file differs only in what lies beside it, so a sample of those is enough.
    if (!is_old || IsFullRun() || random_.OneIn(16)) {
      EXPECT_EQ(OpenAndRead(&image), expected_);
      EXPECT_FALSE(image.Files().contains("db-upgrading"));
    }
  }

  FaultyFileSystem files_ = DiskWith(GetParam());
  const std::map<std::string, std::string> old_files_ = files_.Files();
  Contents expected_;
  Random random_{1};
  bool saw_old_ = false;
  bool saw_new_ = false;
};

TEST_P(UpgradeTest, LeavesOneFileOfTheNewVersion) {
  EXPECT_GT(OpenAndRead(&files_).size(), 30);
  EXPECT_EQ(files_.Files().size(), 1);
  EXPECT_EQ(VersionOf(files_.Files().at("db")), kFormatVersion);
  EXPECT_EQ(CheckIfVersion1(&files_, "db"), std::nullopt);
}

TEST_P(UpgradeTest, CheckingOrOnlyReadingChangesNothing) {
  EXPECT_EQ(CheckIfVersion1(&files_, "db"), std::vector<std::string>{});
  EXPECT_EQ(OpenAndRead(&files_, Access::kReadOnly), expected_);
  EXPECT_TRUE(files_.Files() == old_files_);
}

TEST_P(UpgradeTest, ACrashAtAnyPointLeavesTheOldFileOrTheNew) {
  const auto crash_in_every_way = [&](FileOperation) {
    ExpectOldOrNew(files_.After(Crash::kKill, &random_));
    for (const Crash crash : kPowerCuts) {
      ExpectOldOrNew(files_.After(crash, &random_));
    }
  };
  files_.BeforeEachOperation(crash_in_every_way);
  { const StorageEngine storage(OptionsOn(&files_)); }
  crash_in_every_way({});
  EXPECT_TRUE(saw_old_ && saw_new_);
}

TEST_P(UpgradeTest, TheNextProcessKeepsTheOldLogUntilTheRenameIsOnTheDisk) {
  std::optional<FaultyFileSystem> killed;
  files_.BeforeEachOperation([&](FileOperation operation) {
    if (operation == FileOperation::kSyncDirectory) {
      killed = files_.After(Crash::kKill, &random_);  // The last of these follows the rename.
    }
  });
  { const StorageEngine storage(OptionsOn(&files_)); }
  ASSERT_EQ(VersionOf(killed->Files().at("db")), kFormatVersion);

  killed->BeforeEachOperation([&](FileOperation operation) {
    const bool is_on_names =
        operation != FileOperation::kWrite && operation != FileOperation::kSync;
    for (int cut = 0; is_on_names && cut < 8; ++cut) {
      ExpectOldOrNew(killed->After(Crash::kLoseSome, &random_));
    }
  });
  StorageEngine(OptionsOn(&*killed)).Vacuum();
  EXPECT_TRUE(saw_old_ && saw_new_);
}

TEST_P(UpgradeTest, AFullDiskLeavesTheOldFileAndNothingElse) {
  int failures = 0;
  for (uint64_t room = 0;; room += IsFullRun() ? kPageSize / 2 : 5 * kPageSize / 2, ++failures) {
    files_.SetFreeBytes(room);
    if (!ThrowsError(ErrorCode::kIo, "cannot upgrade db from format version 1, so it is unchanged",
                     [&] { const StorageEngine storage(OptionsOn(&files_)); })) {
      break;
    }
    ASSERT_TRUE(files_.Files() == old_files_) << room;
  }
  EXPECT_GT(failures, 8);
  EXPECT_EQ(VersionOf(files_.Files().at("db")), kFormatVersion);
  EXPECT_EQ(OpenAndRead(&files_), expected_);
}

TEST_P(UpgradeTest, AFailedWriteOrSyncLeavesTheOldFileOrTheNew) {
  for (int target = 0, count = 1; target < count; ++target) {
    if (target > 4 && target < count - 8 && !IsFullRun() && !random_.OneIn(6)) {
      continue;  // These are all writes of pages.
    }
    FaultyFileSystem files = DiskWith(GetParam());
    int seen = 0;
    files.BeforeEachOperation([&](FileOperation operation) {
      if (seen++ == target && operation == FileOperation::kWrite) {
        files.CutNextWriteShort(kPageSize / 2);
      } else if (seen - 1 == target && (operation == FileOperation::kSync ||
                                        operation == FileOperation::kSyncDirectory)) {
        files.FailNextSync(LostData::kIsEvicted);
      }
    });
    const bool failed = ThrowsError(ErrorCode::kIo, "simulated",
                                    [&] { const StorageEngine storage(OptionsOn(&files)); });
    // A write that only saves an estimate may fail unseen. The new file must still be right.
    EXPECT_TRUE(failed ? files.Failures() > 0 : files.FailedSyncs() == 0);
    EXPECT_TRUE(failed || VersionOf(files.Files().at("db")) == kFormatVersion);
    count = std::max(count, seen);
    ExpectOldOrNew(files.After(Crash::kKill, &random_));
    ExpectOldOrNew(files.After(Crash::kLoseSome, &random_));
  }
  EXPECT_TRUE(saw_old_ && saw_new_);
}

INSTANTIATE_TEST_SUITE_P(Fixtures, UpgradeTest,
                         testing::Values("closed.tuff", "killed.tuff", "limits.tuff"));

TEST(OldLogTest, StandsInForATornHeader) {
  FaultyFileSystem whole = DiskWith("killed.tuff");
  const std::string header = whole.Files().at("db");
  const Contents expected = OpenAndRead(&whole);
  for (const std::string& torn : {header.substr(0, 512), header.substr(512).insert(0, 512, '\0')}) {
    FaultyFileSystem files = DiskWith("killed.tuff");
    files.Put("db", torn);
    EXPECT_EQ(OpenAndRead(&files), expected);
  }
}

TEST(OldLogTest, LosesOnlyAnUnfinishedCommitAndIsRefusedIfDamagedBeforeThat) {
  FaultyFileSystem files = DiskWith("killed.tuff");
  std::string log = files.Files().at("db-wal");
  const Contents whole = OpenAndRead(&files, Access::kReadOnly);

  log[log.size() / 2] ^= 1;
  files.Put("db-wal", log);
  EXPECT_ERROR(kCorruption, "others follow it", OpenAndRead(&files));
  files.Put("db-wal", ReadWholeFile(FixturePath("limits.tuff-wal")));
  EXPECT_ERROR(kCorruption, "belongs to another database", OpenAndRead(&files));

  log[log.size() / 2] ^= 1;
  files.Put("db-wal", log.substr(0, log.size() - 1));
  Contents expected = whole;
  ASSERT_EQ(expected.erase(RowEntry("numbers", 500)), 1);
  EXPECT_EQ(OpenAndRead(&files), expected);
}

TEST(OldCheckTest, FindsFaultsThatChecksumsDoNot) {
  const auto faults_after = [](FunctionRef<void(FaultyFileSystem*)> harm) {
    FaultyFileSystem files = DiskWith("closed.tuff");
    harm(&files);
    return CheckIfVersion1(&files, "db").value();
  };
  EXPECT_THAT(faults_after([](FaultyFileSystem* files) {
                Forge(files, 0, [](char* header) { Store(header + 24, kNoPage); });
              }),
              ElementsAre(HasSubstr("neither free nor in use")));

  // The row comes first in the file, and its entry last.
  const auto misspell_entry = [](FaultyFileSystem* files) {
    const size_t at = files->Files().at("db").rfind("Zo\xC3\xAB");
    Forge(files, at / kPageSize, [&](char* page) { page[at % kPageSize] = 'Y'; });
  };
  EXPECT_THAT(faults_after(misspell_entry), ElementsAre(HasSubstr("index \"by_every_type\"")));
}

/// On the real file system.
class UpgradeOnDiskTest : public testing::Test {
 protected:
  UpgradeOnDiskTest() {
    for (const std::string suffix : {"", "-wal"}) {
      WriteWholeFile(path_ + suffix, ReadWholeFile(FixturePath("limits.tuff" + suffix)));
    }
  }

  /// Every definition, annotation and row, each value with its type and its exact bits.
  static std::vector<std::string> Dump(const std::string& path) {
    StorageEngine storage({.path = path});
    const std::unique_ptr<Transaction> txn = storage.Begin();
    std::vector<std::string> lines;
    for (const TableInfo* table : storage.GetCatalog()->ListTables()) {
      lines.push_back(fmt::format("{} {} {}", table->oid, table->name, table->schema.ToString()));
      for (const IndexInfo* index : storage.GetCatalog()->GetTableIndexes(table->name)) {
        lines.push_back(fmt::format("{} {} {} {}", index->oid, index->name, index->unique,
                                    index->index->GetKeySchema().ToString()));
      }
      for (TableIterator rows = table->heap->Scan(txn.get()); rows.Next();) {
        std::string& line = lines.emplace_back(table->name);
        for (const Value& value : rows.View().ToTuple()) {
          line += fmt::format(" {}:{}", static_cast<int>(value.GetTypeId()), value.ToString());
        }
      }
    }
    for (const char* kind : {"default", "check", "view", "view columns", "view uses"}) {
      for (const Annotation& note :
           storage.GetCatalog()->GetAnnotations().ReadAll(txn.get(), kind)) {
        lines.push_back(fmt::format("{} {} {} {}", note.table_oid, kind, note.name, note.text));
      }
    }
    std::sort(lines.begin(), lines.end());
    return lines;
  }

  const ScratchFolder folder_;
  const std::string path_ = folder_.PathOf("limits.tuff");
};

TEST_F(UpgradeOnDiskTest, GivesWhatTheSameScriptMakesToday) {
  const std::string fresh = folder_.PathOf("fresh.tuff");
  Database(fresh).Connect().Execute(ReadWholeFile(FixturePath("limits.sql")));
  EXPECT_EQ(Dump(path_), Dump(fresh));
  EXPECT_THAT(Database::Check(path_), IsEmpty());

  Connection connection = Database(path_).Connect();
  const auto count = [&](const char* sql) { return (*connection.Execute(sql).begin())[0]; };
  EXPECT_EQ(count("SELECT total FROM counted"), 1);
  EXPECT_EQ(count("SELECT id FROM long_keys WHERE k = REPEAT('k', 2005) || '34'"), 19);
  EXPECT_EQ(count("SELECT COUNT(*) FROM long_rows WHERE LENGTH(body) = size"), 9);
  EXPECT_ERROR(kCheckFailed, "ordered",
               connection.Execute("INSERT INTO extremes (id, small) VALUES (5, 6)"));
}

TEST_F(UpgradeOnDiskTest, KeepsLinksPermissionsAndTheLock) {
  const std::string link = folder_.PathOf("link");
  fs::create_symlink("limits.tuff", link);
  const fs::perms permissions = fs::perms::owner_read | fs::perms::owner_write |
                                fs::perms::group_read | fs::perms::group_write;
  fs::permissions(path_, permissions);

  const Database database(link);
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_EQ(VersionOf(ReadWholeFile(path_)), kFormatVersion);
  EXPECT_EQ(fs::status(path_).permissions(), permissions);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder_.PathOf("")), {}), 2);
  EXPECT_ERROR(kIo, "already open", Database(path_));
}

TEST_F(UpgradeOnDiskTest, LeavesAlienFilesAndLockedOnesAlone) {
  const std::string copy = path_ + "-upgrading";
  WriteWholeFile(copy, "my notes on upgrading");
  EXPECT_ERROR(kIo, "is in the way", Database(path_));
  EXPECT_EQ(ReadWholeFile(copy), "my notes on upgrading");

  fs::remove(copy);
  const std::unique_ptr<File> held = FileSystem::Real()->OpenExclusive(path_, Access::kReadOnly);
  EXPECT_ERROR(kIo, "already open", Database(path_));
  EXPECT_EQ(VersionOf(ReadWholeFile(path_)), 1);
}

}  // namespace
}  // namespace tuff
