#include "evaluate.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(NumberFunctions, AbsKeepsTheType) {
  EXPECT_EQ(EvaluateCall("abs(-3)"), "INTEGER 3");
  EXPECT_EQ(EvaluateCall("abs(-1.50)"), "DECIMAL 1.50");
  EXPECT_EQ(EvaluateCall("abs((-2)::real)"), "DOUBLE 2");
  EXPECT_ERROR(kOverflow, "out of range for INTEGER", EvaluateCall("abs(-2147483648)"));
}

TEST(NumberFunctions, KeepDecimalsExactAndMakeOtherNumbersDouble) {
  EXPECT_EQ(EvaluateCall("ceil(-1.5)"), "DECIMAL -1");
  EXPECT_EQ(EvaluateCall("floor(-1.5)"), "DECIMAL -2");
  EXPECT_EQ(EvaluateCall("trunc(-1.9)"), "DECIMAL -1");
  EXPECT_EQ(EvaluateCall("sign(-0.1)"), "DECIMAL -1");
  EXPECT_EQ(EvaluateCall("floor(5)"), "DOUBLE 5");
}

TEST(NumberFunctions, RoundHalvesAsPostgreSqlDoes) {
  EXPECT_EQ(EvaluateCall("round(2.5)"), "DECIMAL 3");
  EXPECT_EQ(EvaluateCall("round(2.5::float)"), "DOUBLE 2");
}

TEST(NumberFunctions, RoundToConstantPlacesAsADecimal) {
  EXPECT_EQ(EvaluateCall("round(1.005::float, 2)"), "DECIMAL 1.01");
  EXPECT_EQ(EvaluateCall("trunc(0.29::float, 2)"), "DECIMAL 0.29");
  EXPECT_EQ(EvaluateCall("round(5, 2)"), "DECIMAL 5.00");
  EXPECT_EQ(EvaluateCall("round(1250, -2)"), "DECIMAL 1300");
  EXPECT_EQ(EvaluateCall("round(1e-300, 2)"), "DECIMAL 0.00");
  EXPECT_ERROR(kOverflow, "out of range for DECIMAL", EvaluateCall("round(1e300, 2)"));
}

TEST(NumberFunctions, RoundToVaryingPlacesInTheArgumentsType) {
  EXPECT_EQ(EvaluateCall("round(1.256, opaque(1))"), "DECIMAL 1.300");
  EXPECT_EQ(EvaluateCall("round(1.256::float, opaque(1))"), "DOUBLE 1.3");
}

TEST(NumberFunctions, DivideTowardsZero) {
  EXPECT_EQ(EvaluateCall("mod(-7, 2)"), "INTEGER -1");
  EXPECT_EQ(EvaluateCall("div(-7.5, 2)"), "DECIMAL -3");
  EXPECT_ERROR(kDivisionByZero, "division by zero", EvaluateCall("div(1, 0)"));
}

TEST(NumberFunctions, CalculateInDouble) {
  EXPECT_EQ(EvaluateCall("2 ^ 10"), "DOUBLE 1024");
  EXPECT_EQ(EvaluateCall("sqrt(2.25)"), "DOUBLE 1.5");
  EXPECT_EQ(EvaluateCall("log(1000)"), "DOUBLE 3");
  EXPECT_EQ(EvaluateCall("log(5, 125)"), "DOUBLE 3");
  EXPECT_EQ(EvaluateCall("degrees(pi())"), "DOUBLE 180");
}

TEST(NumberFunctions, RefuseWhatHasNoResult) {
  EXPECT_ERROR(kInvalidArgument, "square root of a negative number", EvaluateCall("sqrt(-1)"));
  EXPECT_ERROR(kInvalidArgument, "logarithm of zero", EvaluateCall("ln(0)"));
  EXPECT_ERROR(kInvalidArgument, "fractional power", EvaluateCall("power(-8, 0.5)"));
  EXPECT_ERROR(kInvalidArgument, "2 is out of range for asin", EvaluateCall("asin(2)"));
  EXPECT_ERROR(kOverflow, "out of range", EvaluateCall("exp(1000)"));
}

TEST(NumberFunctions, GreatestAndLeastSkipNulls) {
  EXPECT_EQ(EvaluateCall("greatest(NULL, 3, 2.5)"), "DECIMAL 3.0");
  EXPECT_EQ(EvaluateCall("least('b', NULL, 'a')"), "TEXT a");
  EXPECT_EQ(EvaluateCall("least(NULL)"), "NULL NULL");
}

}  // namespace
}  // namespace tuff
