#include "type/interval.h"

#include "index/key_encoding.h"
#include "support/errors.h"
#include "support/rows.h"
#include "type/arithmetic.h"
#include "type/cast.h"
#include "type/compare.h"

namespace tuff {
namespace {

Value Span(std::string_view text) { return Cast(text, Type::Interval()); }

std::string Reprinted(std::string_view text) { return Span(text).ToString(); }

std::string Applied(const Value& a, ArithmeticOp op, const Value& b) {
  const ArithmeticFunction function = ResolveArithmetic(op, TypeOf(a), TypeOf(b));
  const Value result = function.apply(a, b);
  EXPECT_TRUE(HasType(result, function.result_type));
  return Typed(result);
}

std::string SortKeyOf(const Value& value) {
  std::string key;
  AppendKeyValue(value, &key);
  return key;
}

TEST(Interval, ReadsUnitsAndClockTimes) {
  EXPECT_EQ(Reprinted("1 Year, 14 months 2 weeks"), "2 years 2 mons 14 days");
  EXPECT_EQ(Reprinted("3 04:05:06.5"), "3 days 04:05:06.5");
  EXPECT_EQ(Reprinted("100 hours"), "100:00:00");
  EXPECT_EQ(Reprinted("0"), "00:00:00");
}

TEST(Interval, ReadsTheStandardsForms) {
  EXPECT_EQ(Reprinted("P1Y2M3DT4H5M6S"), "1 year 2 mons 3 days 04:05:06");
  EXPECT_EQ(Reprinted("1-2"), "1 year 2 mons");
}

TEST(Interval, KeepsASignForEachField) {
  EXPECT_EQ(Reprinted("-1 day 2 hours"), "-1 days +02:00:00");
  EXPECT_EQ(Reprinted("1 mon -01:30 ago"), "-1 mons +01:30:00");
  EXPECT_EQ(Reprinted("-14 months"), "-1 years -2 mons");
}

TEST(Interval, SpillsFractionsIntoShorterUnits) {
  EXPECT_EQ(Reprinted("1.5 years"), "1 year 6 mons");
  EXPECT_EQ(Reprinted("1.75 months"), "1 mon 22 days 12:00:00");
}

TEST(Interval, RefusesOtherText) {
  for (const char* text : {"", "day", "1 fortnight", "1 day 2 days", "1:60", "1 2", "P", "1 dow"}) {
    EXPECT_ERROR(kInvalidArgument, "is not an interval", Span(text));
  }
}

TEST(Interval, HoldsItsWholeRangeInAValueAndNoMore) {
  EXPECT_EQ(Reprinted("-8388607 months 8388607 days -1 us"),
            "-699050 years -7 mons +8388607 days -00:00:00.000001");
  EXPECT_ERROR(kOverflow, "interval out of range", Reprinted("8388608 days"));
  EXPECT_ERROR(kOverflow, "interval out of range", Reprinted("9999999999 hours"));
}

TEST(Interval, EqualsAndHashesAsAnotherOfTheSameLength) {
  EXPECT_EQ(Span("1 month"), Span("29 days 24 hours"));
  EXPECT_EQ(Hash(Span("1 month")), Hash(Span("29 days 24 hours")));
  EXPECT_EQ(SortKeyOf(Span("1 month")), SortKeyOf(Span("29 days 24 hours")));
}

TEST(Interval, SortsByLength) {
  const std::vector<Value> rising = {Span("-600000 years"), Span("-1 us"),   Span("0"),
                                     Span("1 month"),       Span("31 days"), Span("600000 years")};
  for (size_t i = 1; i < rising.size(); ++i) {
    EXPECT_LT(Compare(rising[i - 1], rising[i]), 0) << i;
    EXPECT_LT(SortKeyOf(rising[i - 1]), SortKeyOf(rising[i])) << i;
  }
}

TEST(Interval, ShiftsADateWithinTheMonthReached) {
  EXPECT_EQ(Applied(Day("2024-01-31"), ArithmeticOp::kAdd, Span("1 month")),
            "TIMESTAMP 2024-02-29 00:00:00");
  EXPECT_EQ(Applied(Span("1 month 1 day"), ArithmeticOp::kAdd, Day("2023-01-31")),
            "TIMESTAMP 2023-03-01 00:00:00");
  EXPECT_EQ(Applied(Moment("2024-02-29 01:00"), ArithmeticOp::kSubtract, Span("1 year 2 hours")),
            "TIMESTAMP 2023-02-27 23:00:00");
}

TEST(Interval, CannotShiftPastTheSupportedYears) {
  for (const char* shift : {"8000 years", "-3000 years", "8000000 days", "2562047788 hours"}) {
    EXPECT_ERROR(kOverflow, "date out of range",
                 Applied(Day("2024-01-01"), ArithmeticOp::kAdd, Span(shift)));
  }
}

TEST(Interval, IsTheDifferenceOfTimestamps) {
  EXPECT_EQ(Applied(Day("2024-01-01"), ArithmeticOp::kSubtract, Moment("2024-03-01 12:00")),
            "INTERVAL -60 days -12:00:00");
}

TEST(Interval, AddsAndScales) {
  EXPECT_EQ(Applied(Span("1 month"), ArithmeticOp::kSubtract, Span("1 day")),
            "INTERVAL 1 mon -1 days");
  EXPECT_EQ(Applied(Dec("1.5"), ArithmeticOp::kMultiply, Span("1 mon 1 day")),
            "INTERVAL 1 mon 16 days 12:00:00");
  EXPECT_EQ(Applied(Span("1 month"), ArithmeticOp::kDivide, 3), "INTERVAL 10 days");
  EXPECT_ERROR(kDivisionByZero, "zero", Applied(Span("1 day"), ArithmeticOp::kDivide, 0));
  EXPECT_ERROR(kOverflow, "out of range", Applied(Span("1 day"), ArithmeticOp::kMultiply, 1e300));
}

TEST(Interval, HasNoOtherArithmetic) {
  EXPECT_ERROR(kTypeMismatch, "INTERVAL - DATE",
               Applied(Span("1"), ArithmeticOp::kSubtract, Day("2024-01-01")));
  EXPECT_ERROR(kTypeMismatch, "INTERVAL + INTEGER", Applied(Span("1"), ArithmeticOp::kAdd, 1));
}

}  // namespace
}  // namespace tuff
