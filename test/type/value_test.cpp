#include "type/value.h"

#include <cmath>
#include <limits>

#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

TEST(Value, TakesTheSqlTypeOfItsCppType) {
  EXPECT_EQ(Typed(true), "BOOLEAN true");
  EXPECT_EQ(Typed(int16_t{1}), "SMALLINT 1");
  EXPECT_EQ(Typed(1), "INTEGER 1");
  EXPECT_EQ(Typed(int64_t{1}), "BIGINT 1");
  EXPECT_EQ(Typed(1.5), "DOUBLE 1.5");
  EXPECT_EQ(Typed("1"), "TEXT 1");
  EXPECT_EQ(Typed(nullptr), "NULL");
}

TEST(Value, TheSmallestIntegersAreNotNull) {
  EXPECT_EQ(Typed(int16_t{INT16_MIN}), "SMALLINT -32768");
  EXPECT_EQ(Typed(INT32_MIN), "INTEGER -2147483648");
  EXPECT_EQ(Typed(INT64_MIN), "BIGINT -9223372036854775808");
}

TEST(Value, OnlyTheBooleanTrueIsTrue) {
  EXPECT_TRUE(Value(true).IsTrue());
  for (const Value& other : Tuple{false, nullptr, 1, "true"}) {
    EXPECT_FALSE(other.IsTrue()) << Typed(other);
  }
}

TEST(Value, AnIntegerReadsAsAnyWidthThatItFits) {
  EXPECT_EQ(Value::BigInt(32767).GetAs<int16_t>(), 32767);
  EXPECT_EQ(Value(int16_t{-5}).GetAs<int64_t>(), -5);
  EXPECT_ERROR(kOverflow, "32768 is out of range for SMALLINT", Value(32768).GetAs<int16_t>());
}

TEST(Value, ReadingAsAnotherTypeSaysWhatItHolds) {
  EXPECT_ERROR(kTypeMismatch, "cannot read the TEXT 'a' as int32_t", Value("a").GetAs<int>());
  EXPECT_ERROR(kTypeMismatch, "the DOUBLE 1.5", Value(1.5).GetAs<int>());
  EXPECT_ERROR(kTypeMismatch, "the INTEGER 1", Value(1).GetAs<bool>());
  EXPECT_ERROR(kTypeMismatch, "check IsNull() first", Value().GetAs<std::string>());
}

TEST(Value, RefusesContentsOutsideItsType) {
  EXPECT_ERROR(kOverflow, "BIGINT", Value::BigInt(UINT64_MAX));
  EXPECT_ERROR(kOverflow, "DECIMAL", Value(Decimal{INT64_MAX, 0}));
  EXPECT_ERROR(kInvalidArgument, "scale of 19", Value(Decimal{1, 19}));
  EXPECT_ERROR(kOverflow, "date", Value(Date{INT32_MAX}));
  EXPECT_ERROR(kOverflow, "date", Value(Timestamp{INT64_MIN}));
  EXPECT_ERROR(kValueTooLong, "limit", Value(std::string(kMaxTextBytes + 1, 'x')));
}

TEST(Value, TextOfEveryLengthSurvivesItsOriginal) {
  for (size_t length = 0; length < 300; ++length) {
    const std::string text = std::string(length, '\xFF').append(length % 2, '\0');
    Value copy;
    {
      const Value original(text);
      copy = original;
    }
    EXPECT_EQ(copy.GetAs<std::string>(), text);
  }
}

TEST(Value, ChangingTextLeavesItsCopiesAlone) {
  Value value(std::string(40, 'a'));
  const Value copy = value;
  value.SetText(std::string(30, 'b'));
  EXPECT_EQ(copy, Value(std::string(40, 'a')));
  EXPECT_EQ(value, Value(std::string(30, 'b')));
}

TEST(Value, CanBecomeAPartOfItsOwnText) {
  Value value("0123456789abcdefghijklmnopqrstuvwxyz");
  value.SetText(value.RawText().substr(10));
  EXPECT_EQ(value, Value("abcdefghijklmnopqrstuvwxyz"));
  value.SetText(value.RawText().substr(23));
  EXPECT_EQ(value, Value("xyz"));
}

TEST(Value, DoublesPrintAsInPostgreSql) {
  const Tuple doubles{0.1,  -0.0, 100.0,        1e14,     1e15,     1.5e15,
                      1e-4, 1e-5, std::nan(""), HUGE_VAL, -HUGE_VAL};
  EXPECT_EQ(doubles.ToString(),
            "(0.1, -0, 100, 100000000000000, 1e+15, 1.5e+15, 0.0001, 1e-05, NaN, Infinity, "
            "-Infinity)");
  EXPECT_EQ(Value(std::numeric_limits<double>::lowest()).ToString(), "-1.7976931348623157e+308");
}

TEST(Value, AsSqlQuotesTextAndDates) {
  EXPECT_EQ((Tuple{"it's", Day("2024-02-29"), Dec("-0.05"), nullptr}).ToString(),
            "('it''s', '2024-02-29', -0.05, NULL)");
}

TEST(Value, EqualityIsThatOfGrouping) {
  EXPECT_EQ(Value(), Value());
  EXPECT_EQ(Value(1), Dec("1.00"));
  EXPECT_EQ(Value(0.0), Value(-0.0));
  EXPECT_NE(Value(0), Value());
  EXPECT_NE(Value(1), Value("1"));
  EXPECT_NE(Value(1), Value(true));
}

}  // namespace
}  // namespace tuff
