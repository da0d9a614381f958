#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "type/decimal.h"

namespace tuff {

inline constexpr int64_t kMicrosecondsPerSecond = 1'000'000;
inline constexpr int64_t kMicrosecondsPerDay = 86'400 * kMicrosecondsPerSecond;

/// A date as people write it. Months and days count from 1.
struct CalendarDay {
  int year;
  int month;
  int day;
};

int DaysInMonth(int year, int month);

/// A time that is not negative as HH:MM:SS, with a fraction if it has one.
std::string FormatClock(int64_t microseconds);

/// A day of the Gregorian calendar, in the years 1 to 9999.
struct Date {
  int32_t days = 0;  ///< Since 1970-01-01.

  /// Throws kOverflow outside the supported years.
  static Date Checked(int64_t days);
  /// Reads "2024-02-29". Throws on any other form, and on a day that does not exist.
  static Date Parse(std::string_view text);
  /// Throws kOverflow outside the supported years, and on a day that does not exist.
  static Date FromCalendar(CalendarDay day);

  CalendarDay ToCalendar() const;
  std::string ToString() const;
};

/// A date and time of day, without a time zone.
struct Timestamp {
  int64_t microseconds = 0;  ///< Since 1970-01-01 00:00:00.

  /// Throws kOverflow outside the supported years.
  static Timestamp Checked(int128_t microseconds);
  /// Reads a date, optionally followed by a space or "T" and HH:MM[:SS[.ffffff]].
  static Timestamp Parse(std::string_view text);
  static Timestamp StartOf(Date date) { return {date.days * kMicrosecondsPerDay}; }

  Date GetDate() const;
  std::string ToString() const;
};

}  // namespace tuff
