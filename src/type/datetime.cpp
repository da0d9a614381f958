#include "type/datetime.h"

#include <algorithm>
#include <chrono>

#include "common/error.h"
#include "common/text.h"
#include "type/decimal.h"

namespace tuff {
namespace {

[[noreturn]] void FailDateRange() {
  throw Error(ErrorCode::kOverflow, "date out of range: the years go from 1 to 9999");
}

constexpr int64_t DaysSinceEpoch(std::chrono::year_month_day day) {
  return std::chrono::sys_days(day).time_since_epoch().count();
}

/// Reads the fields of a date or time from left to right, remembering whether any was wrong.
class FieldReader {
 public:
  explicit FieldReader(std::string_view text) : rest_(Trim(text)) {}

  int Number(size_t min_digits, size_t max_digits, int max_value) {
    const size_t digits = CountDigits();
    int value = 0;
    if (digits < min_digits || digits > max_digits) {
      valid_ = false;
      return value;
    }
    for (const char digit : rest_.substr(0, digits)) {
      value = value * 10 + (digit - '0');
    }
    rest_.remove_prefix(digits);
    Require(value <= max_value);
    return value;
  }

  size_t CountDigits() const {
    return rest_.substr(0, rest_.find_first_not_of("0123456789")).size();
  }

  bool Take(char separator) {
    const bool found = rest_.starts_with(separator);
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  void Require(bool condition) { valid_ = valid_ && condition; }
  bool Succeeded() const { return valid_ && rest_.empty(); }

 private:
  std::string_view rest_;
  bool valid_ = true;
};

Date ReadDate(FieldReader* reader) {
  const int year = reader->Number(4, 4, 9999);
  reader->Require(reader->Take('-'));
  const int month = reader->Number(1, 2, 12);
  reader->Require(reader->Take('-'));
  const std::chrono::year_month_day day =
      std::chrono::year(year) / month / reader->Number(1, 2, 31);
  reader->Require(year >= 1 && day.ok());
  return day.ok() ? Date{static_cast<int32_t>(DaysSinceEpoch(day))} : Date{};
}

int64_t ReadTimeOfDay(FieldReader* reader) {
  int64_t seconds = int64_t{3600} * reader->Number(1, 2, 23);
  reader->Require(reader->Take(':'));
  seconds += int64_t{60} * reader->Number(2, 2, 59);
  int64_t fraction = 0;
  if (reader->Take(':')) {
    seconds += reader->Number(2, 2, 59);
    if (reader->Take('.')) {
      const size_t digits = std::min<size_t>(reader->CountDigits(), 6);
      fraction = reader->Number(1, 6, 999'999) * kPowersOfTen[6 - digits];
    }
  }
  return seconds * kMicrosecondsPerSecond + fraction;
}

}  // namespace

int DaysInMonth(int year, int month) {
  if (month == 2) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
  }
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

std::string FormatClock(int64_t microseconds) {
  const int64_t seconds = microseconds / kMicrosecondsPerSecond;
  std::string text =
      fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  if (const int64_t fraction = microseconds % kMicrosecondsPerSecond; fraction != 0) {
    text += fmt::format(".{:06}", fraction);
    text.erase(text.find_last_not_of('0') + 1);
  }
  return text;
}

Date Date::Checked(int64_t days) {
  constexpr int64_t kFirst = DaysSinceEpoch(std::chrono::year(1) / 1 / 1);
  constexpr int64_t kLast = DaysSinceEpoch(std::chrono::year(9999) / 12 / 31);
  if (days < kFirst || days > kLast) {
    FailDateRange();
  }
  return {static_cast<int32_t>(days)};
}

Date Date::Parse(std::string_view text) {
  FieldReader reader(text);
  const Date date = ReadDate(&reader);
  if (!reader.Succeeded()) {
    throw Error(ErrorCode::kInvalidArgument, "'{}' is not a date (YYYY-MM-DD)", Abbreviate(text));
  }
  return date;
}

Date Date::FromCalendar(CalendarDay day) {
  if (day.year < 1 || day.year > 9999) {
    FailDateRange();
  }
  if (day.month < 1 || day.month > 12 || day.day < 1 ||
      day.day > DaysInMonth(day.year, day.month)) {
    throw Error(ErrorCode::kOverflow, "there is no date {:04}-{:02}-{:02}", day.year, day.month,
                day.day);
  }
  return {static_cast<int32_t>(DaysSinceEpoch(std::chrono::year(day.year) / day.month / day.day))};
}

CalendarDay Date::ToCalendar() const {
  const std::chrono::year_month_day day(std::chrono::sys_days{std::chrono::days(days)});
  return {static_cast<int>(day.year()), static_cast<int>(static_cast<unsigned>(day.month())),
          static_cast<int>(static_cast<unsigned>(day.day()))};
}

std::string Date::ToString() const {
  const auto [year, month, day] = ToCalendar();
  return fmt::format("{:04}-{:02}-{:02}", year, month, day);
}

Timestamp Timestamp::Checked(int128_t microseconds) {
  const Timestamp timestamp{static_cast<int64_t>(microseconds)};
  if (timestamp.microseconds != microseconds) {
    FailDateRange();
  }
  Date::Checked(timestamp.GetDate().days);
  return timestamp;
}

Timestamp Timestamp::Parse(std::string_view text) {
  FieldReader reader(text);
  Timestamp timestamp = StartOf(ReadDate(&reader));
  if (reader.Take(' ') || reader.Take('T')) {
    timestamp.microseconds += ReadTimeOfDay(&reader);
  }
  if (!reader.Succeeded()) {
    throw Error(ErrorCode::kInvalidArgument, "'{}' is not a timestamp (YYYY-MM-DD HH:MM:SS)",
                Abbreviate(text));
  }
  return timestamp;
}

Date Timestamp::GetDate() const {
  const bool rounded_up = microseconds % kMicrosecondsPerDay < 0;
  return {static_cast<int32_t>(microseconds / kMicrosecondsPerDay - (rounded_up ? 1 : 0))};
}

std::string Timestamp::ToString() const {
  const Date date = GetDate();
  return fmt::format("{} {}", date.ToString(),
                     FormatClock(microseconds - StartOf(date).microseconds));
}

}  // namespace tuff
