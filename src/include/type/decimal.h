#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "type/type.h"

namespace tuff {

/// Holds the product of any two 64-bit integers, so that overflow is checked after the fact.
__extension__ using int128_t = __int128;  // NOLINT(readability-identifier-naming): as int64_t

inline constexpr auto kPowersOfTen = [] {
  std::array<int64_t, kMaxDecimalDigits + 1> powers{1};
  for (size_t i = 1; i < powers.size(); ++i) {
    powers[i] = powers[i - 1] * 10;
  }
  return powers;
}();

/// An exact number of at most 18 digits: 12.50 is 1250 units at scale 2.
struct Decimal {
  int64_t units = 0;
  int scale = 0;

  /// Throws kOverflow if `units` has more than `precision` digits.
  static Decimal Checked(int128_t units, int scale, int precision = kMaxDecimalDigits);

  /// Reads "-12.50" or "1.25e1" at the scale it is written with. Throws on anything else, and if
  /// the number needs more than 18 digits.
  static Decimal Parse(std::string_view text);

  /// Reads a number of any length, rounding it to `scale`.
  static Decimal Parse(std::string_view text, int scale);

  /// The units at another scale. Halves round away from zero.
  int128_t UnitsAt(int new_scale) const;

  double ToDouble() const {
    return static_cast<double>(units) / static_cast<double>(kPowersOfTen[scale]);
  }

  std::string ToString() const;
};

}  // namespace tuff
