#include "type/decimal.h"

#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

TEST(Decimal, KeepsTheScaleItIsWrittenWith) {
  EXPECT_EQ((Tuple{Dec("12.50"), Dec("-.5"), Dec("7."), Dec("1.25e1"), Dec("1e3"), Dec("-0.00")})
                .ToString(),
            "(12.50, -0.5, 7, 12.5, 1000, 0.00)");
}

TEST(Decimal, DoesNotCountLeadingZerosAsDigits) {
  EXPECT_EQ(Dec("0000000000999999999999999999").ToString(), "999999999999999999");
}

TEST(Decimal, RefusesANineteenthDigit) {
  for (const char* text : {"1000000000000000000", "-1e18", "0.0000000000000000001", "1e30000"}) {
    EXPECT_ERROR(kOverflow, "more than the 18 digits", Decimal::Parse(text));
  }
  EXPECT_ERROR(kOverflow, "18 digits", Decimal::Parse("999999999999999999.5", 0));
}

TEST(Decimal, TypesCheckTheirParameters) {
  EXPECT_ERROR(kInvalidArgument, "DECIMAL(19,0)", Type::Decimal(19, 0));
  EXPECT_ERROR(kInvalidArgument, "DECIMAL(0,0)", Type::Decimal(0, 0));
  EXPECT_ERROR(kInvalidArgument, "DECIMAL(3,4)", Type::Decimal(3, 4));
}

}  // namespace
}  // namespace tuff
