#include "type/decimal.h"

#include <algorithm>
#include <charconv>

#include "common/error.h"
#include "common/text.h"

namespace tuff {
namespace {

/// A number as written: its value is `digits` times ten to the power of `-scale`.
struct WrittenNumber {
  bool negative = false;
  std::string digits;
  int64_t scale = 0;
};

bool TakeSign(std::string_view* text) {
  const bool negative = text->starts_with('-');
  if (negative || text->starts_with('+')) {
    text->remove_prefix(1);
  }
  return negative;
}

WrittenNumber ReadNumber(std::string_view text) {
  std::string_view rest = Trim(text);
  WrittenNumber number;
  number.negative = TakeSign(&rest);
  number.digits = TakeDigits(&rest);
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    const std::string_view fraction = TakeDigits(&rest);
    number.digits += fraction;
    number.scale = static_cast<int64_t>(fraction.size());
  }
  bool valid = !number.digits.empty();
  if (rest.starts_with('e') || rest.starts_with('E')) {
    rest.remove_prefix(1);
    const bool negative = TakeSign(&rest);
    const std::string_view digits = TakeDigits(&rest);
    int16_t exponent = 0;
    valid = valid && std::from_chars(digits.begin(), digits.end(), exponent).ec == std::errc();
    number.scale += negative ? exponent : -exponent;
  }
  if (!valid || !rest.empty()) {
    throw Error(ErrorCode::kInvalidArgument, "'{}' is not a number", Abbreviate(text));
  }
  return number;
}

Decimal RoundNumber(const WrittenNumber& number, int64_t scale, std::string_view text) {
  const auto written = static_cast<int64_t>(number.digits.size());
  const int64_t kept = written - number.scale + scale;
  const int64_t limit = kPowersOfTen[kMaxDecimalDigits];
  int128_t units = 0;
  for (int64_t i = 0; i < kept && units < limit; ++i) {
    units = units * 10 + (i < written ? number.digits[i] - '0' : 0);
  }
  if (kept >= 0 && kept < written && number.digits[kept] >= '5') {
    ++units;
  }
  if (units >= limit || scale > kMaxDecimalDigits) {
    throw Error(ErrorCode::kOverflow, "{} needs more than the {} digits of a DECIMAL",
                Abbreviate(text), kMaxDecimalDigits);
  }
  return {static_cast<int64_t>(number.negative ? -units : units), static_cast<int>(scale)};
}

}  // namespace

Decimal Decimal::Checked(int128_t units, int scale, int precision) {
  if (scale < 0 || scale > kMaxDecimalDigits) {
    throw Error(ErrorCode::kInvalidArgument, "a DECIMAL cannot have a scale of {}", scale);
  }
  if (units >= kPowersOfTen[precision] || units <= -kPowersOfTen[precision]) {
    throw Error(ErrorCode::kOverflow, "value out of range for DECIMAL({},{})", precision, scale);
  }
  return {static_cast<int64_t>(units), scale};
}

Decimal Decimal::Parse(std::string_view text) {
  const WrittenNumber number = ReadNumber(text);
  return RoundNumber(number, std::max<int64_t>(number.scale, 0), text);
}

Decimal Decimal::Parse(std::string_view text, int scale) {
  return RoundNumber(ReadNumber(text), scale, text);
}

int128_t Decimal::UnitsAt(int new_scale) const {
  const int128_t wide = units;
  if (new_scale >= scale) {
    return wide * kPowersOfTen[new_scale - scale];
  }
  const int64_t divisor = kPowersOfTen[scale - new_scale];
  return (wide + (units < 0 ? -divisor : divisor) / 2) / divisor;
}

std::string Decimal::ToString() const {
  const uint64_t magnitude = units < 0 ? 0 - static_cast<uint64_t>(units) : units;
  std::string text = fmt::format("{:0{}}", magnitude, scale + 1);
  if (scale > 0) {
    text.insert(text.size() - scale, 1, '.');
  }
  return units < 0 ? "-" + text : text;
}

}  // namespace tuff
