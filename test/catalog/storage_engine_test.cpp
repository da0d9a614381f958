#include "catalog/storage_engine.h"

#include "support/errors.h"
#include "support/file_size_limit.h"
#include "support/test_database.h"

namespace tuff {
namespace {

/// The bytes of a database with one table, "t", whose only row is in the last page.
std::string SmallDatabaseFile() {
  TestDatabase database(Durability::kDurable);
  database.CreateTable("t", {{"n", Type::Integer()}}, {{1}});
  database.Commit();
  database.Reopen();
  return database.GetFile().Read();
}

void ExpectRefusedAndUntouched(const std::string& bytes, std::string_view cause) {
  const ScratchFile file;
  file.Write(bytes);
  EXPECT_ERROR(kCorruption, cause, StorageEngine({file.Path()}));
  EXPECT_TRUE(file.Read() == bytes);
}

TEST(StorageEngine, LeavesAForeignFileAsItWas) {
  ExpectRefusedAndUntouched("Dear diary,\n", "is not a Tuff database");
  ExpectRefusedAndUntouched(std::string(3 * kPageSize, '\0'), "is not a Tuff database");
}

TEST(StorageEngine, LeavesATruncatedFileAsItWas) {
  ExpectRefusedAndUntouched(SmallDatabaseFile().substr(0, 3 * kPageSize), "is truncated");
}

TEST(StorageEngine, LeavesANewerFileAsItWas) {
  ExpectRefusedAndUntouched(SmallDatabaseFile().replace(16, 1, "\x09"), "format version 9");
}

TEST(StorageEngine, LeavesAFileWithADamagedCatalogAsItWas) {
  const std::string whole = SmallDatabaseFile();
  for (const size_t page : {0, 1, 2, 3, 4, 5, 6, 7}) {
    ExpectRefusedAndUntouched(std::string(whole).replace(page * kPageSize + 4000, 1, "x"),
                              fmt::format("page {} fails its checksum", page));
  }
}

TEST(StorageEngine, ReportsADamagedTableWhenItIsRead) {
  const ScratchFile file;
  std::string bytes = SmallDatabaseFile();
  file.Write(bytes.replace(bytes.size() - 100, 1, "x"));
  StorageEngine storage({file.Path()});
  const std::unique_ptr<Transaction> txn = storage.Begin();
  EXPECT_ERROR(kCorruption, "checksum",
               storage.GetCatalog()->GetTable("t")->heap->Scan(txn.get()).Next());
}

TEST(StorageEngine, ASecondOpenerIsRefusedAndHarmsNothing) {
  TestDatabase database(Durability::kDurable);
  const std::string before = database.GetFile().Read();
  EXPECT_ERROR(kIo, "already open", StorageEngine({database.GetFile().Path()}));
  EXPECT_TRUE(database.GetFile().Read() == before);
}

TEST(StorageEngine, ReadingChangesNoByteOfTheFile) {
  TestDatabase database(Durability::kDurable);
  database.CreateTable("t", {{"n", Type::Integer()}}, {{1}});
  database.Commit();
  database.Reopen();
  const std::string before = database.GetFile().Read();
  EXPECT_EQ(database.RowsOf("t"), Rows{{1}});
  database.Commit();
  database.Reopen();
  EXPECT_TRUE(database.GetFile().Read() == before);
}

TEST(StorageEngine, ACommitThatCannotBeWrittenIsAnAbort) {
  TestDatabase database(Durability::kDurable);
  database.CreateTable("t", {{"text", Type::Text()}}, {{"kept"}});
  database.Commit();
  database.Insert("t", {std::string(50'000, 'x')});
  {
    const FileSizeLimit full_disk(kPageSize);
    EXPECT_ERROR(kIo, "cannot write", database.Txn()->Commit());
  }
  EXPECT_FALSE(database.Txn()->IsActive());
  database.Reopen();
  EXPECT_EQ(database.RowsOf("t"), Rows{{"kept"}});
}

TEST(StorageEngine, AFullDiskLeavesTheFileAsOfTheLastCommit) {
  TestDatabase database(Durability::kDurable);
  database.CreateTable("t", {{"text", Type::Text()}}, {{"kept"}});
  database.Commit();
  {
    const FileSizeLimit full_disk(database.GetFile().Read().size());
    EXPECT_ERROR(kIo, "File too large", database.Insert("t", {std::string(50'000, 'x')}));
    database.Reopen();  // The limit is too low for the log too.
    EXPECT_EQ(database.RowsOf("t"), Rows{{"kept"}});
  }
  database.Insert("t", {"new"});
  EXPECT_EQ(database.RowsOf("t"), (Rows{{"kept"}, {"new"}}));
}

}  // namespace
}  // namespace tuff
