#include "type/cast.h"

#include <cmath>

#include "support/errors.h"
#include "support/random.h"
#include "support/rows.h"

namespace tuff {
namespace {

/// Each of `values` cast to `type`, as text.
std::string CastAll(const Tuple& values, Type type) {
  Tuple results;
  for (const Value& value : values) {
    results.Append(Cast(value, type));
    EXPECT_TRUE(HasType(results[results.Size() - 1], type)) << Typed(value);
  }
  return results.ToString();
}

TEST(Cast, LeavesNullAsItIs) { EXPECT_EQ(CastAll({nullptr}, Type::Date()), "(NULL)"); }

TEST(Cast, RoundsADoubleToTheEvenInteger) {
  EXPECT_EQ(CastAll({0.5, 1.5, 2.5, -2.5, 2.51}, Type::Integer()), "(0, 2, 2, -2, 3)");
}

TEST(Cast, RoundsADecimalAwayFromZero) {
  EXPECT_EQ(CastAll({Dec("0.5"), Dec("2.5"), Dec("-2.5"), Dec("2.49")}, Type::Integer()),
            "(1, 3, -3, 2)");
}

TEST(Cast, RoundsToADecimalAsTheNumberReads) {
  EXPECT_EQ(CastAll({1.005, Dec("-1.005"), "1.004999999999999999999", 7, 1e-30, "5e-3"},
                    Type::Decimal(5, 2)),
            "(1.01, -1.01, 1.00, 7.00, 0.00, 0.01)");
}

TEST(Cast, ReachesTheEndsOfBigInt) {
  EXPECT_EQ(CastAll({-0x1p63, "9223372036854775807"}, Type::BigInt()),
            "(-9223372036854775808, 9223372036854775807)");
}

TEST(Cast, RefusesANumberThatDoesNotFit) {
  EXPECT_ERROR(kOverflow, "SMALLINT", Cast(32768, Type::SmallInt()));
  EXPECT_ERROR(kOverflow, "INTEGER", Cast(2147483647.5, Type::Integer()));
  EXPECT_ERROR(kOverflow, "BIGINT", Cast(0x1p63, Type::BigInt()));
  EXPECT_ERROR(kOverflow, "BIGINT", Cast("9223372036854775808", Type::BigInt()));
  EXPECT_ERROR(kOverflow, "NaN", Cast(std::nan(""), Type::Integer()));
  EXPECT_ERROR(kOverflow, "Infinity", Cast(HUGE_VAL, Type::Decimal(18, 0)));
  EXPECT_ERROR(kOverflow, "DECIMAL(4,2)", Cast(Dec("99.995"), Type::Decimal(4, 2)));
  EXPECT_ERROR(kOverflow, "DOUBLE", Cast("1e999", Type::Double()));
}

TEST(Cast, ReadsTextWithSpaceAndSign) {
  EXPECT_EQ(CastAll({" +12 ", "-0"}, Type::Integer()), "(12, 0)");
  EXPECT_EQ(CastAll({"1e3", ".5", "-Infinity", "nan"}, Type::Double()),
            "(1000, 0.5, -Infinity, NaN)");
  EXPECT_EQ(CastAll({" TRUE ", "f", "on", "0"}, Type::Boolean()), "(true, false, true, false)");
}

TEST(Cast, RefusesTextThatIsNotWhollyANumber) {
  for (const char* text : {"", " ", "+", "+-1", "1x", "1 2", "0x10", "1e", "."}) {
    for (const Type type : {Type::Integer(), Type::Double(), Type::Decimal(9, 2)}) {
      EXPECT_ERROR(kInvalidArgument, text, Cast(text, type));
    }
  }
  EXPECT_ERROR(kInvalidArgument, "'1.5' is not a valid INTEGER", Cast("1.5", Type::Integer()));
}

TEST(Cast, MeasuresVarcharInCharacters) {
  EXPECT_EQ(CastAll({"ééé", 123}, Type::Varchar(3)), "('ééé', '123')");
  EXPECT_ERROR(kValueTooLong, "4 characters, too many for VARCHAR(3)",
               Cast("éééé", Type::Varchar(3)));
}

TEST(Cast, TakesTheDayOfATimestampBeforeTheEpochToo) {
  EXPECT_EQ(CastAll({Moment("1969-12-31 23:59:59.9"), Moment("1969-12-31 00:00")}, Type::Date()),
            "('1969-12-31', '1969-12-31')");
}

TEST(Cast, RefusesUnrelatedTypes) {
  EXPECT_ERROR(kTypeMismatch, "cannot convert INTEGER to DATE", Cast(1, Type::Date()));
}

TEST(Cast, EveryValueComesBackFromItsText) {
  Random random(1);
  for (const Type type : {Type::Boolean(), Type::SmallInt(), Type::BigInt(), Type::Decimal(18, 18),
                          Type::Decimal(18, 3), Type::Double(), Type::Date(), Type::Timestamp()}) {
    for (int i = 0; i < 200; ++i) {
      const Value value = random.ValueOf(type);
      ASSERT_EQ(Cast(Cast(value, Type::Text()), type), value);
    }
  }
}

TEST(Cast, ConvertsBetweenBooleanAndIntegerButNoOtherNumber) {
  EXPECT_EQ(CastAll({0, -5}, Type::Boolean()), "(false, true)");
  EXPECT_EQ(CastAll({false, true}, Type::Integer()), "(0, 1)");
  EXPECT_ERROR(kTypeMismatch, "cannot convert", Cast(true, Type::BigInt()));
}

}  // namespace
}  // namespace tuff
