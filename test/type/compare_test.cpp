#include "type/compare.h"

#include <cmath>

#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

void ExpectAscending(const Tuple& values) {
  for (size_t i = 0; i < values.Size(); ++i) {
    EXPECT_EQ(Compare(values[i], values[i]), 0) << Typed(values[i]);
    for (size_t j = i + 1; j < values.Size(); ++j) {
      EXPECT_TRUE(Compare(values[i], values[j]) < 0 && Compare(values[j], values[i]) > 0)
          << Typed(values[i]) << " and " << Typed(values[j]);
    }
  }
}

TEST(Compare, OrdersNumbersOfEveryTypeTogether) {
  ExpectAscending({-HUGE_VAL, INT64_MIN, INT32_MIN, Dec("-1.5"), int16_t{-1}, 0,
                   Dec("0.000000000000000001"), 0.5, Dec("999999999999999999"), INT64_MAX - 1,
                   INT64_MAX, HUGE_VAL, std::nan(""), nullptr});
}

TEST(Compare, OrdersTextAsUnsignedBytes) {
  ExpectAscending(
      {"", "Z", "a", std::string("a\0", 2), "aa", "aaaaaaaaaaaaaaaaaaaa", "z", "é", nullptr});
}

TEST(Compare, TakesADateAsItsMidnight) {
  ExpectAscending(
      {Moment("1969-12-31 23:59:59"), Day("1970-01-01"), Moment("1970-01-01 00:00:01")});
  EXPECT_EQ(Compare(Day("2024-02-29"), Moment("2024-02-29 00:00")), 0);
}

TEST(Compare, PutsFalseBeforeTrue) { ExpectAscending({false, true, nullptr}); }

TEST(Compare, RefusesUnrelatedTypes) {
  EXPECT_ERROR(kTypeMismatch, "cannot compare INTEGER with TEXT", Compare(1, "1"));
  EXPECT_ERROR(kTypeMismatch, "cannot compare BOOLEAN with INTEGER", Compare(true, 1));
}

TEST(Hash, IsEqualForEqualValuesWithDifferentBits) {
  EXPECT_EQ(Hash(Value(0.0)), Hash(Value(-0.0)));
  EXPECT_EQ(Hash(Value(std::nan("1"))), Hash(Value(-std::nan("2"))));
  EXPECT_EQ(Hash(Value(std::string(50, 'x'))), Hash(Value(std::string(50, 'x'))));
}

TEST(Hash, DependsOnTheOrderOfARow) { EXPECT_NE(Hash(Tuple{1, 2}), Hash(Tuple{2, 1})); }

}  // namespace
}  // namespace tuff
