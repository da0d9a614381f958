// How an Interval is read and printed.

#include <algorithm>
#include <charconv>
#include <cmath>

#include "common/error.h"
#include "common/text.h"
#include "type/interval.h"

namespace tuff {
namespace {

/// Adds up the fields of an interval's text, from left to right.
class IntervalReader {
 public:
  explicit IntervalReader(std::string_view text)
      : written_(text), lower_(ToLowerAscii(Trim(text))), rest_(lower_) {}

  Interval Read(DatePart bare_unit) {
    if (Take("p")) {
      ReadIso8601();
    } else {
      Take("@");
      SkipSeparators();
      while (!rest_.empty() && rest_ != "ago") {
        ReadField(bare_unit);
        SkipSeparators();
      }
    }
    Require(units_seen_ != 0);
    return rest_ == "ago" ? -sum_ : sum_;
  }

 private:
  /// The whole part is apart from the fraction so that neither costs the other any digits.
  struct Number {
    bool negative = false;
    double whole = 0;
    double fraction = 0;
  };

  void ReadField(DatePart bare_unit) {
    const Number number = ReadNumber();
    if (Take(":")) {
      ReadClock(number);
      return;
    }
    if (Take("-")) {  // The standard's years-months.
      const Number months = ReadSixtieths(number.negative);
      Require(months.whole < 12 && months.fraction == 0 && number.fraction == 0);
      Add(number, DatePart::kYear);
      Add(months, DatePart::kMonth);
      return;
    }
    SkipSeparators();
    if (const std::string_view word = TakeAll("abcdefghijklmnopqrstuvwxyz"); !word.empty()) {
      const std::optional<DatePart> unit = FindDatePart(word);
      Require(unit && IsUnitOfTime(*unit));
      Add(number, *unit);
    } else {
      // In "3 04:05:06" the bare number counts days.
      Require(rest_.empty() || rest_.substr(0, rest_.find(' ')).find(':') != std::string::npos);
      Add(number, rest_.empty() ? bare_unit : DatePart::kDay);
    }
  }

  /// After "hours:", or "minutes:" if seconds with a fraction are all that follows.
  void ReadClock(Number first) {
    const Number second = ReadSixtieths(first.negative);
    const bool has_hours = second.fraction == 0;
    Require(first.fraction == 0);
    Add(first, has_hours ? DatePart::kHour : DatePart::kMinute);
    Add(second, has_hours ? DatePart::kMinute : DatePart::kSecond);
    if (has_hours && Take(":")) {
      Add(ReadSixtieths(first.negative), DatePart::kSecond);
    }
  }

  void ReadIso8601() {
    bool in_time = false;
    while (!rest_.empty()) {
      in_time = in_time || Take("t");
      const Number number = ReadNumber();
      const std::string_view letter = rest_.substr(0, 1);
      const std::optional<DatePart> unit =
          letter == "m" && !in_time ? DatePart::kMonth : FindDatePart(letter);
      Require(unit && in_time == (*unit < DatePart::kDay));
      Add(number, *unit);
      Take(letter);
    }
  }

  Number ReadNumber() {
    Number number{.negative = Take("-")};
    if (number.negative || Take("+")) {
      TakeAll(" ");
    }
    const std::string_view whole = TakeAll(kDigits);
    const std::string_view fraction = Take(".") ? TakeAll(kDigits) : "";
    Require(!whole.empty() || !fraction.empty());
    for (const char digit : whole) {
      number.whole = number.whole * 10 + (digit - '0');
    }
    const std::string decimals = fmt::format("0.{}", fraction);
    std::from_chars(decimals.data(), decimals.data() + decimals.size(), number.fraction);
    return number;
  }

  Number ReadSixtieths(bool negative) {
    Require(rest_.find_first_of(kDigits) == 0);
    Number number = ReadNumber();
    Require(number.whole < 60);
    number.negative = negative;
    return number;
  }

  void Add(Number number, DatePart unit) {
    const uint32_t bit = 1U << static_cast<int>(unit);
    Require((units_seen_ & bit) == 0);
    units_seen_ |= bit;
    const Interval one = Interval::Of(unit);
    // A fraction of a year is rounded to months; that of a shorter unit spills downwards.
    const Interval fraction =
        unit >= DatePart::kYear
            ? Interval{.months = static_cast<int32_t>(std::rint(one.months * number.fraction))}
            : one * number.fraction;
    const Interval field = one * number.whole + fraction;
    sum_ = sum_ + (number.negative ? -field : field);
  }

  bool Take(std::string_view prefix) {
    const bool found = rest_.starts_with(prefix);
    rest_.remove_prefix(found ? prefix.size() : 0);
    return found;
  }

  std::string_view TakeAll(std::string_view characters) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(characters));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void SkipSeparators() { TakeAll(" \t\r\n,"); }

  void Require(bool condition) const {
    if (!condition) {
      throw Error(ErrorCode::kInvalidArgument,
                  "'{}' is not an interval (such as '1 year 2 months' or '01:30:00')",
                  Abbreviate(written_));
    }
  }

  static constexpr std::string_view kDigits = "0123456789";

  std::string_view written_;
  std::string lower_;
  std::string_view rest_;  ///< Of `lower_`.
  Interval sum_;
  uint32_t units_seen_ = 0;  ///< A bit for each DatePart: none may come twice.
};

}  // namespace

Interval Interval::Parse(std::string_view text, DatePart bare_unit) {
  return IntervalReader(text).Read(bare_unit);
}

std::string Interval::ToString() const {
  std::string text;
  bool after_negative = false;
  const auto start_field = [&](int64_t amount) {
    text += text.empty() ? "" : " ";
    text += amount < 0 ? "-" : "";
    text += amount > 0 && after_negative ? "+" : "";
    after_negative = amount < 0;
  };
  for (const auto& [amount, unit] :
       {std::pair(months / 12, "year"), std::pair(months % 12, "mon"), std::pair(days, "day")}) {
    if (amount != 0) {
      start_field(amount);
      text += fmt::format("{} {}{}", std::abs(amount), unit, amount == 1 ? "" : "s");
    }
  }
  if (microseconds != 0 || text.empty()) {
    start_field(microseconds);
    text += FormatClock(std::abs(microseconds));
  }
  return text;
}

}  // namespace tuff
