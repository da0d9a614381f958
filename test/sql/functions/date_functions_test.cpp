#include "evaluate.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(DateFunctions, ExtractWholeFieldsAsIntegers) {
  EXPECT_EQ(EvaluateCall("extract(year FROM DATE '2024-02-29')"), "INTEGER 2024");
  EXPECT_EQ(EvaluateCall("extract(doy FROM DATE '2024-12-31')"), "INTEGER 366");
  EXPECT_EQ(EvaluateCall("extract(dow FROM DATE '1969-12-28')"), "INTEGER 0");
  EXPECT_EQ(EvaluateCall("extract(hour FROM TIMESTAMP '1969-12-31 23:59:58.5')"), "INTEGER 23");
}

TEST(DateFunctions, ExtractSecondsAndTheEpochAsDecimals) {
  EXPECT_EQ(EvaluateCall("extract(second FROM TIMESTAMP '1969-12-31 23:59:58.5')"),
            "DECIMAL 58.500000");
  EXPECT_EQ(EvaluateCall("extract(epoch FROM DATE '1970-01-02')"), "DECIMAL 86400");
  EXPECT_EQ(EvaluateCall("date_part('epoch', TIMESTAMP '1969-12-31 23:59:58.5')"), "DOUBLE -1.5");
}

TEST(DateFunctions, CountWeeksAsIso8601Does) {
  EXPECT_EQ(EvaluateCall("extract(week FROM DATE '2021-01-03')"), "INTEGER 53");
  EXPECT_EQ(EvaluateCall("extract(isoyear FROM DATE '2018-12-31')"), "INTEGER 2019");
}

TEST(DateFunctions, ExtractFromIntervals) {
  EXPECT_EQ(EvaluateCall("extract(month FROM INTERVAL '14 months')"), "BIGINT 2");
  EXPECT_EQ(EvaluateCall("extract(hour FROM INTERVAL '1 day 30 hours')"), "BIGINT 30");
  EXPECT_EQ(EvaluateCall("extract(epoch FROM INTERVAL '1 year')"), "DECIMAL 31557600.000000");
}

TEST(DateFunctions, TruncateToTheStartOfAUnit) {
  EXPECT_EQ(EvaluateCall("date_trunc('hour', TIMESTAMP '1969-12-31 23:59')"),
            "TIMESTAMP 1969-12-31 23:00:00");
  EXPECT_EQ(EvaluateCall("date_trunc('week', DATE '2021-01-03')"), "TIMESTAMP 2020-12-28 00:00:00");
  EXPECT_EQ(EvaluateCall("date_trunc('QUARTER', DATE '2024-06-30')"),
            "TIMESTAMP 2024-04-01 00:00:00");
  EXPECT_EQ(EvaluateCall("date_trunc('century', DATE '2000-06-30')"),
            "TIMESTAMP 1901-01-01 00:00:00");
  EXPECT_EQ(EvaluateCall("date_trunc('day', INTERVAL '1 mon 2 days 03:00')"),
            "INTERVAL 1 mon 2 days");
}

TEST(DateFunctions, RefuseFieldsThatDoNotApply) {
  EXPECT_ERROR(kInvalidArgument, R"(did you mean "year"?)",
               EvaluateCall("extract(yaer FROM DATE '2024-01-01')"));
  EXPECT_ERROR(kInvalidArgument, R"("hour" of a value of type DATE)",
               EvaluateCall("extract(hour FROM DATE '2024-01-01')"));
  EXPECT_ERROR(kInvalidArgument, "cannot use the field",
               EvaluateCall("date_trunc('dow', DATE '2024-01-01')"));
  EXPECT_ERROR(kNotSupported, "not a constant",
               EvaluateCall("date_part(opaque('day'), DATE '2024-01-01')"));
}

TEST(DateFunctions, MakeOnlyDatesThatExist) {
  EXPECT_EQ(EvaluateCall("make_date(2024, 2, 29)"), "DATE 2024-02-29");
  EXPECT_EQ(EvaluateCall("date(TIMESTAMP '2024-02-29 12:00')"), "DATE 2024-02-29");
  EXPECT_ERROR(kOverflow, "there is no date 2023-02-29", EvaluateCall("make_date(2023, 2, 29)"));
}

}  // namespace
}  // namespace tuff
