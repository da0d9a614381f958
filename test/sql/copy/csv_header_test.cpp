#include <gtest/gtest.h>

#include "sql/copy/csv_files.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(CsvHeaderTest, NamesInAnotherOrderAndCaseChooseTheColumns) {
  EXPECT_EQ(LoadCsv(" NAME ,Id\na,1\n", IdAndName(), "HEADER"), (Rows{{1, "a"}}));
}

TEST(CsvHeaderTest, SpacesInANameStandForUnderscores) {
  const Schema columns{{"first_name", Type::Text()}, {"last_name", Type::Text()}};
  EXPECT_EQ(LoadCsv("Last Name,First Name\nb,a\n", columns, "HEADER"), (Rows{{"a", "b"}}));
}

TEST(CsvHeaderTest, SpacesAfterItsDelimitersAreDroppedFromTheRowsToo) {
  EXPECT_EQ(LoadCsv("id, name\n1, a\n2, \n", IdAndName(), "HEADER"),
            (Rows{{1, "a"}, {2, nullptr}}));
}

TEST(CsvHeaderTest, OtherNamesGoByPosition) {
  EXPECT_EQ(LoadCsv("Number,Person\n1,a\n", IdAndName(), "HEADER"), (Rows{{1, "a"}}));
}

TEST(CsvHeaderTest, OneNameOutOfPlaceIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "column 1 of the header is 'last', out of the table's order",
               LoadCsv("last,given\nb,a\n", TwoTexts(), "HEADER"));
}

TEST(CsvHeaderTest, MatchInsistsOnTheOrder) {
  EXPECT_EQ(LoadCsv("id,name\n1,a\n", IdAndName(), "HEADER match"), (Rows{{1, "a"}}));
  EXPECT_ERROR(kInvalidArgument, "HEADER match expects \"id\"",
               LoadCsv("name,id\na,1\n", IdAndName(), "HEADER match"));
}

TEST(CsvHeaderTest, AHeaderThatLooksLikeDataIsRefusedUnlessSkipped) {
  EXPECT_ERROR(kInvalidArgument, "looks like a row of data",
               LoadCsv("1,a\n2,b\n", IdAndName(), "HEADER"));
  EXPECT_EQ(LoadCsv("1,a\n2,b\n", IdAndName(), "HEADER skip"), (Rows{{2, "b"}}));
}

TEST(CsvHeaderTest, DataThatLooksLikeAHeaderIsRefusedUnlessVouchedFor) {
  EXPECT_ERROR(kInvalidArgument, "give HEADER if", LoadCsv("First,Last\n", TwoTexts()));
  EXPECT_EQ(LoadCsv("First,Last\n", TwoTexts(), "HEADER false"), (Rows{{"First", "Last"}}));
}

TEST(CsvHeaderTest, ATitleAboveTheHeaderIsRefused) {
  for (const char* file : {"Staff\nfirst,last\na,b\n", "Staff,\n,\nfirst,last\na,b\n"}) {
    EXPECT_ERROR(kInvalidArgument, "title", LoadCsv(file, TwoTexts(), "HEADER"));
  }
}

TEST(CsvHeaderTest, AColumnThatTheTableLacksIsNotDropped) {
  EXPECT_ERROR(kInvalidArgument, "the header has 3 fields (id, name, age)",
               LoadCsv("id,name,age\n1,a,30\n", IdAndName(), "HEADER"));
}

}  // namespace
}  // namespace tuff
