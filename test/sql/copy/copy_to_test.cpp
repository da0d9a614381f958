#include <gtest/gtest.h>

#include <filesystem>
#include <limits>

#include "database/database.h"
#include "sql/copy/csv_files.h"
#include "support/errors.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

TEST(CopyToTest, QuotesOnlyWhatNeedsIt) {
  EXPECT_EQ(SaveCsv({{1, "a b"}, {2, "a,\"b\""}, {3, ""}, {4, nullptr}}, IdAndName(), "HEADER"),
            "id,name\n1,a b\n2,\"a,\"\"b\"\"\"\n3,\"\"\n4,\n");
}

TEST(CopyToTest, AwkwardTextComesBackInEveryDialect) {
  const std::vector<Value> texts = {
      nullptr, "",       " ", "NA", "\uFEFFx", "sep=;", "a;b", "\r",   "\r\n",
      "\"",    " \"a\"", "'", "\\", "\x1A",    "=1",    "'=1", "''@x", std::string_view("a\0b", 3),
      "😀"};
  for (const char* options : {"", "HEADER", "DELIMITER ';', NULL 'NA'", R"(QUOTE '''', ESCAPE '\')",
                              "DELIMITER ' '", "ENCODING 'UTF-16'", "GUARD_FORMULAS false"}) {
    for (const Value& text : texts) {
      const Schema one{{"x", Type::Text()}};
      EXPECT_EQ(LoadCsv(SaveCsv({{text}}, one, options), one, options), Rows{{text}}) << options;
      const Rows pair = {{text, text}};
      EXPECT_EQ(LoadCsv(SaveCsv(pair, TwoTexts(), options), TwoTexts(), options), pair) << options;
    }
  }
}

TEST(CopyToTest, EveryTypeComesBack) {
  const Schema columns{{"b", Type::Boolean()}, {"n", Type::BigInt()},
                       {"d", Type::Double()},  {"m", Type::Decimal(18, 3)},
                       {"day", Type::Date()},  {"t", Type::Timestamp()}};
  const Rows rows = {
      {true, INT64_MIN, 0.1 + 0.2, Dec("-999999999999999.999"), Day("0001-01-01"),
       Moment("9999-12-31 23:59:59.999999")},
      {false, INT64_MAX, 5e-324, Dec("1.234"), Day("2024-02-29"), Moment("2024-02-29")},
      {nullptr, nullptr, -std::numeric_limits<double>::infinity(), nullptr, nullptr, nullptr}};
  for (const char* options : {"", "DELIMITER ';'", "DELIMITER '-'"}) {
    EXPECT_EQ(LoadCsv(SaveCsv(rows, columns, options), columns, options), rows) << options;
  }
}

TEST(CopyToTest, TextThatASpreadsheetWouldRunIsGuarded) {
  const Rows rows = {{-1, "=A1"}, {2, "@SUM(A1)"}, {3, "-A1"}, {4, "+1 555-0100"}, {5, "'tis"}};
  EXPECT_EQ(SaveCsv(rows, IdAndName()), "-1,'=A1\n2,'@SUM(A1)\n3,'-A1\n4,+1 555-0100\n5,'tis\n");
}

TEST(CopyToTest, TheGuardCanBeTurnedOff) {
  EXPECT_EQ(SaveCsv({{1, "=A1"}}, IdAndName(), "GUARD_FORMULAS false"), "1,=A1\n");
}

TEST(CopyToTest, AFailureLeavesTheOldFile) {
  const ScratchFile file;
  file.Write("old");
  EXPECT_ERROR(kInvalidArgument, "row 2 has '語'",
               SaveCsvAt(file.Path(), {{1, "é"}, {2, "語"}}, IdAndName(), "ENCODING 'latin1'"));
  EXPECT_EQ(file.Read(), "old");
}

TEST(CopyToTest, AReplacedFileKeepsItsPermissionsAndLinks) {
  namespace fs = std::filesystem;
  const ScratchFile file;
  const ScratchFile link;
  fs::remove(link.Path());
  fs::create_symlink(file.Path(), link.Path());
  const fs::perms permissions = fs::perms::owner_all | fs::perms::group_read;
  fs::permissions(file.Path(), permissions);
  SaveCsvAt(link.Path(), {{1, "a"}}, IdAndName());
  EXPECT_EQ(file.Read(), "1,a\n");
  EXPECT_EQ(fs::status(file.Path()).permissions(), permissions);
}

TEST(CopyToTest, ADatabaseIsNeverReplaced) {
  const ScratchFile file;
  {
    const Database open(file.Path());
    EXPECT_ERROR(kIo, "it is a database", SaveCsvAt(file.Path(), {}, IdAndName()));
  }
  EXPECT_ERROR(kIo, "it is a database", SaveCsvAt(file.Path(), {}, IdAndName()));
}

TEST(CopyToTest, AMissingFolderIsReported) {
  const ScratchFile file;
  EXPECT_ERROR(kIo, "No such file", SaveCsvAt(file.Path() + ".d/out.csv", {}, IdAndName()));
}

}  // namespace
}  // namespace tuff
