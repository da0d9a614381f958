#include "support/random.h"

#include <algorithm>
#include <array>
#include <limits>
#include <string>

namespace tuff {

Value Random::ValueOf(Type type) {
  using namespace std::string_view_literals;
  using Limits = std::numeric_limits<double>;
  const Date first_day = Date::Parse("0001-01-01");
  const Date last_day = Date::Parse("9999-12-31");

  switch (type.id) {
    case TypeId::kBoolean:
      return OneIn(2);
    case TypeId::kDecimal: {
      const int64_t largest = kPowersOfTen[type.precision] - 1;
      return Decimal{Between(-largest, largest), type.scale};
    }
    case TypeId::kDouble:
      if (OneIn(3)) {
        return Pick(std::array{0.0, -0.0, Limits::quiet_NaN(), -Limits::quiet_NaN(),
                               Limits::infinity(), -Limits::infinity(), Limits::max(),
                               Limits::lowest(), Limits::denorm_min(), 0x1p63, -0x1p63, 1e16});
      }
      return static_cast<double>(Between(INT64_MIN, INT64_MAX)) / Pick(std::array{1, 2, 100});
    case TypeId::kVarchar: {
      std::string text;
      for (int length = Below(4); length > 0; --length) {
        text += Pick(std::array{"\0"sv, "\x01"sv, "a"sv, "b"sv, "é"sv, "\xF4\x8F\xBF\xBF"sv});
      }
      return text;
    }
    case TypeId::kDate:
      return Date::Checked(Between(first_day.days, last_day.days));
    case TypeId::kTimestamp: {
      const Date day = Date::Checked(Between(first_day.days, last_day.days));
      return Timestamp{Timestamp::StartOf(day).microseconds + Between(0, kMicrosecondsPerDay - 1)};
    }
    default: {
      const int64_t largest = INT64_MAX >> (64 - 8 * FixedWidth(type.id));
      return {type.id, Between(-largest - 1, largest)};
    }
  }
}

int64_t Random::Between(int64_t low, int64_t high) {
  switch (Below(6)) {
    case 0:
      return low + Below(2);
    case 1:
      return high - Below(2);
    case 2:
      return static_cast<int64_t>(low + engine_() % (int128_t{high} - low + 1));
    case 3:
      return std::clamp<int64_t>(Below(600) - 300, low, high);
    default:
      return std::clamp<int64_t>(Below(7) - 3, low, high);
  }
}

}  // namespace tuff
