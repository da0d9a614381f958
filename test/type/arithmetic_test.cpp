#include "type/arithmetic.h"

#include <cmath>

#include "support/errors.h"
#include "support/rows.h"
#include "type/cast.h"

namespace tuff {
namespace {

/// Also checks that the result has the type that was promised.
std::string Calculated(const Value& a, char symbol, const Value& b) {
  const auto op = static_cast<ArithmeticOp>(std::string_view("+-*/%").find(symbol));
  const ArithmeticFunction function = ResolveArithmetic(op, TypeOf(a), TypeOf(b));
  const Value result = function.apply(a, b);
  EXPECT_TRUE(HasType(result, function.result_type)) << Typed(result);
  return Typed(result);
}

TEST(Arithmetic, IntegersGiveTheWiderType) {
  EXPECT_EQ(Calculated(int16_t{2}, '*', int16_t{3}), "SMALLINT 6");
  EXPECT_EQ(Calculated(int16_t{32767}, '+', 1), "INTEGER 32768");
  EXPECT_EQ(Calculated(INT32_MIN, '-', int64_t{1}), "BIGINT -2147483649");
}

TEST(Arithmetic, IntegerDivisionTruncatesTowardsZero) {
  EXPECT_EQ(Calculated(-7, '/', 2), "INTEGER -3");
  EXPECT_EQ(Calculated(-7, '%', 2), "INTEGER -1");
  EXPECT_EQ(Calculated(7, '%', -2), "INTEGER 1");
  EXPECT_EQ(Calculated(INT64_MIN, '%', -1), "BIGINT 0");
}

TEST(Arithmetic, IntegersNeverWrapAround) {
  EXPECT_ERROR(kOverflow, "SMALLINT", Calculated(int16_t{32767}, '+', int16_t{1}));
  EXPECT_ERROR(kOverflow, "2147483648 is out of range for INTEGER", Calculated(INT32_MAX, '+', 1));
  EXPECT_ERROR(kOverflow, "INTEGER", Calculated(INT32_MIN, '/', -1));
  EXPECT_ERROR(kOverflow, "BIGINT", Calculated(INT64_MIN, '-', 1));
  EXPECT_ERROR(kOverflow, "BIGINT", Calculated(INT64_MIN, '*', INT64_MIN));
  EXPECT_ERROR(kOverflow, "BIGINT", Calculated(INT64_MIN, '/', -1));
}

TEST(Arithmetic, DividingByAnyZeroIsAnError) {
  for (const Value& zero : Tuple{0, Dec("0.00"), 0.0, -0.0}) {
    EXPECT_ERROR(kDivisionByZero, "division by zero", Calculated(1, '/', zero));
  }
  EXPECT_ERROR(kDivisionByZero, "division by zero", Calculated(1, '%', 0));
  EXPECT_ERROR(kDivisionByZero, "division by zero", Calculated(1, '%', Dec("0.0")));
}

TEST(Arithmetic, DecimalsAreExact) {
  EXPECT_EQ(Calculated(Dec("0.1"), '+', Dec("0.20")), "DECIMAL 0.30");
  EXPECT_EQ(Calculated(1, '-', Dec("1.05")), "DECIMAL -0.05");
  EXPECT_EQ(Calculated(Dec("1.5"), '*', Dec("-0.25")), "DECIMAL -0.375");
  EXPECT_EQ(Calculated(Dec("-5.5"), '%', 2), "DECIMAL -1.5");
  EXPECT_EQ(Calculated(-5.5, '%', 2), "DOUBLE -1.5");
}

TEST(Arithmetic, DecimalsOverflowBeyondEighteenDigits) {
  EXPECT_ERROR(kOverflow, "DECIMAL(18,0)", Calculated(Dec("999999999999999999"), '+', 1));
  EXPECT_ERROR(kOverflow, "DECIMAL(18,18)", Calculated(INT64_MAX, '+', Dec("1e-18")));
}

TEST(Arithmetic, DecimalDivisionAndVeryFineProductsGiveDouble) {
  EXPECT_EQ(Calculated(Dec("1.0"), '/', 8), "DOUBLE 0.125");
  EXPECT_EQ(Calculated(Dec("0.5000000000"), '*', Dec("0.5000000000")), "DOUBLE 0.25");
}

TEST(Arithmetic, DoublesNeitherOverflowNorUnderflowSilently) {
  EXPECT_ERROR(kOverflow, "out of range", Calculated(1e308, '+', 1e308));
  EXPECT_ERROR(kOverflow, "out of range", Calculated(1e308, '/', 1e-308));
  EXPECT_ERROR(kOverflow, "close to zero", Calculated(1e-300, '*', 1e-300));
  EXPECT_ERROR(kOverflow, "close to zero", Calculated(1e-300, '/', 1e300));
}

TEST(Arithmetic, InfinityAndNanPassThrough) {
  EXPECT_EQ(Calculated(HUGE_VAL, '+', 1), "DOUBLE Infinity");
  EXPECT_EQ(Calculated(HUGE_VAL, '-', HUGE_VAL), "DOUBLE NaN");
  EXPECT_EQ(Calculated(1, '/', HUGE_VAL), "DOUBLE 0");
  EXPECT_EQ(Calculated(std::nan(""), '/', 0), "DOUBLE NaN");
}

TEST(Arithmetic, DatesMoveByDays) {
  EXPECT_EQ(Calculated(Day("2024-02-28"), '+', 2), "DATE 2024-03-01");
  EXPECT_EQ(Calculated(1, '+', Day("1900-02-28")), "DATE 1900-03-01");
  EXPECT_EQ(Calculated(Day("1970-01-01"), '-', 1), "DATE 1969-12-31");
  EXPECT_EQ(Calculated(Day("0001-01-01"), '-', Day("9999-12-31")), "INTEGER -3652058");
}

TEST(Arithmetic, DatesStayWithinTheirYears) {
  EXPECT_ERROR(kOverflow, "date out of range", Calculated(Day("9999-12-31"), '+', 1));
  EXPECT_ERROR(kOverflow, "out of range", Calculated(Day("2000-01-01"), '-', INT64_MIN));
}

TEST(Arithmetic, RefusesTypesThatHaveNoSuchOperator) {
  EXPECT_ERROR(kTypeMismatch, "there is no operator TEXT + INTEGER", Calculated("1", '+', 1));
  EXPECT_ERROR(kTypeMismatch, "INTEGER - DATE", Calculated(1, '-', Day("2000-01-01")));
  EXPECT_ERROR(kTypeMismatch, "BOOLEAN * BOOLEAN", Calculated(true, '*', true));
}

}  // namespace
}  // namespace tuff
