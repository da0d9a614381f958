#pragma once

#include <optional>
#include <string_view>

namespace tuff {

/// A field of a date, timestamp or interval.
enum class DatePart {
  // Units of time, from the shortest to the longest.
  kMicrosecond,
  kMillisecond,
  kSecond,
  kMinute,
  kHour,
  kDay,
  kWeek,
  kMonth,
  kQuarter,
  kYear,
  kDecade,
  kCentury,
  kMillennium,
  // Other ways to count.
  kDayOfWeek,
  kIsoDayOfWeek,
  kDayOfYear,
  kIsoYear,
  kEpoch,
};

constexpr bool IsUnitOfTime(DatePart part) { return part <= DatePart::kMillennium; }

/// The part with a lower-case name such as "year", "mons", "h" or "dow".
std::optional<DatePart> FindDatePart(std::string_view name);

}  // namespace tuff
