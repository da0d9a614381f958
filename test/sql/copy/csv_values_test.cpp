#include <gtest/gtest.h>

#include "sql/copy/csv_files.h"
#include "support/errors.h"

namespace tuff {
namespace {

Value LoadField(const std::string& field, Type type, std::string_view options = "") {
  return LoadCsv("\"" + field + "\"\n", {{"x", type}}, options).at(0)[0];
}

TEST(CsvValuesTest, NumbersAreReadAsSqlReadsThem) {
  EXPECT_EQ(Typed(LoadField(" +7 ", Type::SmallInt())), "SMALLINT 7");
  EXPECT_EQ(LoadField("-9223372036854775808", Type::BigInt()), INT64_MIN);
  EXPECT_EQ(LoadField("-1.005", Type::Decimal(5, 2)).ToString(), "-1.01");
  EXPECT_EQ(LoadField("1.5e2", Type::Decimal(5, 2)).ToString(), "150.00");
  EXPECT_EQ(LoadField("1E-3", Type::Double()), 0.001);
}

TEST(CsvValuesTest, AnIntegerMayHaveAFractionOfZeroOnly) {
  EXPECT_EQ(LoadField("3.0", Type::Integer()), 3);
  EXPECT_ERROR(kInvalidArgument, "line 1, column 1 (x): '3.5'", LoadField("3.5", Type::Integer()));
}

TEST(CsvValuesTest, AValueThatDoesNotFitIsRefused) {
  EXPECT_ERROR(kOverflow, "out of range", LoadField("70000", Type::SmallInt()));
  EXPECT_ERROR(kOverflow, "out of range", LoadField("1000", Type::Decimal(5, 2)));
  EXPECT_ERROR(kValueTooLong, "'abc'", LoadField("abc", Type::Varchar(2)));
}

TEST(CsvValuesTest, ABlankNumberIsNull) { EXPECT_TRUE(LoadField(" ", Type::Integer()).IsNull()); }

TEST(CsvValuesTest, ALocalNumberNeedsItsDecimalMark) {
  for (const char* field : {"1.234,56", "1,234.56", "1,5"}) {
    EXPECT_ERROR(kInvalidArgument, "give DECIMAL_MARK", LoadField(field, Type::Double()));
  }
  EXPECT_EQ(LoadField("1.234,56", Type::Double(), "DECIMAL_MARK ','"), 1234.56);
  EXPECT_EQ(LoadField("-1,234.56", Type::Double(), "DECIMAL_MARK '.'"), -1234.56);
}

TEST(CsvValuesTest, APointThatMaySeparateThousandsIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "give DECIMAL_MARK", LoadField("1.000", Type::Integer()));
  EXPECT_ERROR(kInvalidArgument, "give DECIMAL_MARK",
               LoadField("1.234", Type::Decimal(9, 2), "DELIMITER ';'"));
}

TEST(CsvValuesTest, ANumberAtOddsWithTheDecimalMarkIsRefused) {
  EXPECT_ERROR(kInvalidArgument, "not a number with DECIMAL_MARK ','",
               LoadField("1.5", Type::Double(), "DECIMAL_MARK ','"));
}

TEST(CsvValuesTest, ADateThatStartsWithTheYearNeedsNoOption) {
  for (const char* field : {"2024-02-01", "2024/2/1", "2024.02.01", "2024-02-01 00:00:00"}) {
    EXPECT_EQ(LoadField(field, Type::Date()), Day("2024-02-01")) << field;
  }
}

TEST(CsvValuesTest, AnyOtherDateNeedsItsOrder) {
  EXPECT_ERROR(kInvalidArgument, "give DATE_ORDER", LoadField("01/02/2024", Type::Date()));
  EXPECT_EQ(LoadField("01/02/2024", Type::Date(), "DATE_ORDER 'dmy'"), Day("2024-02-01"));
  EXPECT_EQ(LoadField("1/2/2024 9:30", Type::Timestamp(), "DATE_ORDER mdy"),
            Moment("2024-01-02 09:30"));
}

TEST(CsvValuesTest, ADateDoesNotSwallowATime) {
  EXPECT_ERROR(kInvalidArgument, "would lose", LoadField("2024-02-01 09:30", Type::Date()));
}

TEST(CsvValuesTest, AWordForNoValueSuggestsTheOption) {
  EXPECT_ERROR(kInvalidArgument, "give NULL 'N/A'", LoadCsv("N/A,a\n", IdAndName()));
}

}  // namespace
}  // namespace tuff
