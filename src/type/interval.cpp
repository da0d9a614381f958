#include "type/interval.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/error.h"

namespace tuff {
namespace {

[[noreturn]] void FailIntervalRange() {
  throw Error(ErrorCode::kOverflow, "interval out of range");
}

int128_t WholePartOf(double number) {
  if (!(std::abs(number) < 1e30)) {  // NaN too.
    FailIntervalRange();
  }
  return static_cast<int128_t>(number);
}

/// Drops the noise of binary fractions, so that a third of a month is 10 days and not 9.99999.
double RoundToMillionths(double number) { return std::rint(number * 1e6) / 1e6; }

Interval SpillFractions(double months, double days, double microseconds) {
  constexpr double kDay = kMicrosecondsPerDay;
  const double month_days =
      RoundToMillionths((months - std::trunc(months)) * Interval::kDaysPerMonth);
  const double time =
      std::rint((days - std::trunc(days) + month_days - std::trunc(month_days)) * kDay);
  return Interval::Checked(WholePartOf(months),
                           WholePartOf(days) + WholePartOf(month_days) + WholePartOf(time / kDay),
                           WholePartOf(std::rint(microseconds + std::fmod(time, kDay))));
}

Date AddMonths(Date date, int months) {
  const CalendarDay from = date.ToCalendar();
  const int since_year_zero = from.year * 12 + from.month - 1 + months;
  const int year = since_year_zero / 12;
  const int month = since_year_zero % 12 + 1;
  return Date::FromCalendar({year, month, std::min(from.day, DaysInMonth(year, month))});
}

}  // namespace

Interval Interval::Checked(int128_t months, int128_t days, int128_t microseconds) {
  // The ranges are symmetric, so that negating cannot fail.
  const auto fits = [](int128_t field, int64_t max) { return field <= max && field >= -max; };
  constexpr int64_t kMaxField = (1 << (kFieldBits - 1)) - 1;
  if (!fits(months, kMaxField) || !fits(days, kMaxField) ||
      !fits(microseconds, std::numeric_limits<int64_t>::max())) {
    FailIntervalRange();
  }
  return {static_cast<int32_t>(months), static_cast<int32_t>(days),
          static_cast<int64_t>(microseconds)};
}

Interval Interval::Of(DatePart unit) {
  switch (unit) {
    case DatePart::kMicrosecond:
      return {.microseconds = 1};
    case DatePart::kMillisecond:
      return {.microseconds = 1000};
    case DatePart::kSecond:
      return {.microseconds = kMicrosecondsPerSecond};
    case DatePart::kMinute:
      return {.microseconds = 60 * kMicrosecondsPerSecond};
    case DatePart::kHour:
      return {.microseconds = 3600 * kMicrosecondsPerSecond};
    case DatePart::kDay:
      return {.days = 1};
    case DatePart::kWeek:
      return {.days = 7};
    case DatePart::kMonth:
      return {.months = 1};
    case DatePart::kQuarter:
      return {.months = 3};
    case DatePart::kYear:
      return {.months = 12};
    case DatePart::kDecade:
      return {.months = 120};
    case DatePart::kCentury:
      return {.months = 1200};
    case DatePart::kMillennium:
      return {.months = 12'000};
    default:
      throw Error(ErrorCode::kInvalidArgument, "this date part is not a unit of time");
  }
}

Interval Interval::Between(Timestamp earlier, Timestamp later) {
  const int128_t length = int128_t{later.microseconds} - earlier.microseconds;
  return Checked(0, length / kMicrosecondsPerDay, length % kMicrosecondsPerDay);
}

Interval Interval::TruncatedTo(DatePart unit) const {
  const Interval step = Of(unit);
  if (step.months != 0) {
    return {months - months % step.months, 0, 0};
  }
  if (step.days != 0) {
    return {months, days - days % step.days, 0};
  }
  return {months, days, microseconds - microseconds % step.microseconds};
}

Interval operator-(Interval interval) {
  return Interval::Checked(-int128_t{interval.months}, -int128_t{interval.days},
                           -int128_t{interval.microseconds});
}

Interval operator+(Interval a, Interval b) {
  return Interval::Checked(int128_t{a.months} + b.months, int128_t{a.days} + b.days,
                           int128_t{a.microseconds} + b.microseconds);
}

Interval operator*(Interval interval, double factor) {
  if (factor == std::trunc(factor) && std::abs(factor) < 1e18) {
    const auto whole = static_cast<int128_t>(factor);  // Exact, however long the interval.
    return Interval::Checked(interval.months * whole, interval.days * whole,
                             interval.microseconds * whole);
  }
  return SpillFractions(interval.months * factor, interval.days * factor,
                        static_cast<double>(interval.microseconds) * factor);
}

Interval operator/(Interval interval, double divisor) {
  if (divisor == 0) {
    throw Error(ErrorCode::kDivisionByZero, "division by zero");
  }
  return SpillFractions(interval.months / divisor, interval.days / divisor,
                        static_cast<double>(interval.microseconds) / divisor);
}

Timestamp operator+(Timestamp timestamp, Interval interval) {
  const Date date = timestamp.GetDate();
  const Date reached = interval.months == 0 ? date : AddMonths(date, interval.months);
  const int128_t days = int128_t{reached.days} - date.days + interval.days;
  return Timestamp::Checked(days * kMicrosecondsPerDay + timestamp.microseconds +
                            interval.microseconds);
}

}  // namespace tuff
