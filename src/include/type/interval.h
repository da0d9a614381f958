#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "type/date_part.h"
#include "type/datetime.h"
#include "type/decimal.h"

namespace tuff {

/// A length of time. Months are kept apart from days because they differ in length. Whatever
/// makes an Interval throws kOverflow if a field would not fit.
struct Interval {
  /// The bits that a Value has for `months`, and for `days`.
  static constexpr int kFieldBits = 24;
  /// Where months must be compared with days, or split.
  static constexpr int kDaysPerMonth = 30;

  int32_t months = 0;
  int32_t days = 0;
  int64_t microseconds = 0;

  static Interval Checked(int128_t months, int128_t days, int128_t microseconds);
  /// One of a unit of time.
  static Interval Of(DatePart unit);
  /// `later - earlier`, as days and less than a day.
  static Interval Between(Timestamp earlier, Timestamp later);

  /// Reads "1 year 2 months", "-1.5 hours", "3 days 01:30:00 ago" or "P1Y2M3DT4H". A last number
  /// without a unit counts `bare_unit`s. Throws kInvalidArgument on anything else.
  static Interval Parse(std::string_view text, DatePart bare_unit = DatePart::kSecond);
  /// As PostgreSQL prints it: "1 year 2 mons 3 days 04:05:06".
  std::string ToString() const;

  /// In microseconds. Intervals compare by this, so 1 month equals 30 days.
  int128_t Length() const {
    return (int128_t{months} * kDaysPerMonth + days) * kMicrosecondsPerDay + microseconds;
  }

  /// Without the fields below a unit of time.
  Interval TruncatedTo(DatePart unit) const;
};

Interval operator-(Interval interval);
Interval operator+(Interval a, Interval b);
/// A fraction of a month becomes days, and a fraction of a day becomes time.
Interval operator*(Interval interval, double factor);
Interval operator/(Interval interval, double divisor);

/// Adds the months first, staying within the month reached: January 31 plus a month is the last
/// day of February.
Timestamp operator+(Timestamp timestamp, Interval interval);

}  // namespace tuff
