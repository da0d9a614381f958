#include <gtest/gtest.h>

#include "sql/copy/csv_files.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(CsvLayoutTest, EveryKindOfLineEndGivesTheSameRows) {
  for (const char* file :
       {"1,a\n2,b\n", "1,a\r\n2,b\r\n", "1,a\r2,b\r", "1,a\n2,b", "1,a\r\n2,b\n\x1A"}) {
    EXPECT_EQ(LoadCsv(file, IdAndName()), (Rows{{1, "a"}, {2, "b"}})) << file;
  }
}

TEST(CsvLayoutTest, QuotesKeepDelimitersLineEndsAndQuotes) {
  EXPECT_EQ(LoadCsv("1,\"a,\r\n\"\"b\"\"\"\n", IdAndName()), (Rows{{1, "a,\r\n\"b\""}}));
}

TEST(CsvLayoutTest, AQuoteInsideAPlainFieldIsText) {
  EXPECT_EQ(LoadCsv("1,5\" disk\n", IdAndName()), (Rows{{1, "5\" disk"}}));
}

TEST(CsvLayoutTest, SpacesAreKeptExceptAroundQuotes) {
  EXPECT_EQ(LoadCsv("1, a \n2, \"b,c\" \n", IdAndName()), (Rows{{1, " a "}, {2, "b,c"}}));
}

TEST(CsvLayoutTest, OtherQuoteAndEscapeCharacters) {
  EXPECT_EQ(LoadCsv(R"(1,'a\'b\\c\d')", IdAndName(), R"(QUOTE '''', ESCAPE '\')"),
            (Rows{{1, R"(a'b\c\d)"}}));
}

TEST(CsvLayoutTest, EmptyIsNullUnlessQuoted) {
  EXPECT_EQ(LoadCsv("1,\n2,\"\"\n", IdAndName()), (Rows{{1, nullptr}, {2, ""}}));
}

TEST(CsvLayoutTest, AChosenWordIsNullUnlessQuoted) {
  EXPECT_EQ(LoadCsv("NA,NA\n2,\"NA\"\n3,\n", IdAndName(), "NULL 'NA'"),
            (Rows{{nullptr, nullptr}, {2, "NA"}, {3, ""}}));
}

TEST(CsvLayoutTest, BlankLinesAreSkipped) {
  EXPECT_EQ(LoadCsv("\n1,a\n\n  \n2,b\n\n", IdAndName()), (Rows{{1, "a"}, {2, "b"}}));
}

TEST(CsvLayoutTest, ARowOfEmptyFieldsIsNullsWhereTheTableAllowsIt) {
  EXPECT_EQ(LoadCsv("1,a\n,\n", IdAndName()), (Rows{{1, "a"}, {nullptr, nullptr}}));
  const Schema keyed{{"id", Type::Integer(), false}, {"name", Type::Text()}};
  EXPECT_EQ(LoadCsv("1,a\n,\n", keyed), (Rows{{1, "a"}}));
}

TEST(CsvLayoutTest, AnEmptyFileHasNoRows) { EXPECT_EQ(LoadCsv("", IdAndName(), "HEADER"), Rows{}); }

TEST(CsvLayoutTest, TrailingDelimitersAreIgnored) {
  EXPECT_EQ(LoadCsv("1|a|\n2||\n", IdAndName(), "DELIMITER '|'"), (Rows{{1, "a"}, {2, nullptr}}));
}

TEST(CsvLayoutTest, CommonDelimitersAreRecognised) {
  for (const char* file : {"1;a,b\n", "1\ta,b\n", "1|a,b\n", "sep=;\r\n1;a,b\n"}) {
    EXPECT_EQ(LoadCsv(file, IdAndName()), (Rows{{1, "a,b"}})) << file;
  }
}

TEST(CsvLayoutTest, TwoDelimitersThatBothFitAreRefused) {
  EXPECT_ERROR(kInvalidArgument, "give DELIMITER ',' or DELIMITER ';'",
               LoadCsv("a;b,c\nd;e,f\n", TwoTexts()));
}

TEST(CsvLayoutTest, AShortRowIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "line 3, column 2 (name): the row ends after '2'",
               LoadCsv("1,\"a\nb\"\n2\n", IdAndName()));
}

TEST(CsvLayoutTest, ALongRowIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "line 2, column 3: the row goes on to 'Jr'",
               LoadCsv("1,a\r\n2,King,Jr\r\n", IdAndName()));
}

TEST(CsvLayoutTest, AnUnclosedQuoteIsReportedWhereItOpens) {
  EXPECT_ERROR(kInvalidArgument, "line 2, column 2 (name): in the field that starts 'b', the quote",
               LoadCsv("1,a\n2,\"b\n3,c\n", IdAndName()));
}

TEST(CsvLayoutTest, TextAfterAClosingQuoteIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "text follows the closing quote on line 2",
               LoadCsv("1,\"a\n2,\"b\"\n", IdAndName()));
}

TEST(CsvLayoutTest, AnAbsurdlyWideRowIsRefused) {
  EXPECT_ERROR(kLimitExceeded, "over 100000 fields",
               LoadCsv(std::string(200'000, ','), IdAndName()));
}

TEST(CsvLayoutTest, ARefusedRowIsNamedByItsLine) {
  const Schema keyed{{"id", Type::Integer(), false}, {"name", Type::Text()}};
  EXPECT_ERROR(kNullNotAllowed, "line 2: ", LoadCsv("1,a\n,b\n", keyed));
}

}  // namespace
}  // namespace tuff
