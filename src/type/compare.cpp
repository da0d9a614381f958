#include "type/compare.h"

#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/error.h"
#include "type/interval.h"

namespace tuff {
namespace {

template <typename T>
int ThreeWay(T a, T b) {
  return static_cast<int>(a > b) - static_cast<int>(a < b);
}

int CompareBits(const Value& a, const Value& b) { return ThreeWay(a.RawBits(), b.RawBits()); }

int CompareExact(const Value& a, const Value& b) {
  if (a.RawScale() == b.RawScale()) {
    return CompareBits(a, b);
  }
  const int scale = std::max(a.RawScale(), b.RawScale());
  return ThreeWay(a.RawDecimal().UnitsAt(scale), b.RawDecimal().UnitsAt(scale));
}

int CompareAsDoubles(const Value& a, const Value& b) {
  const auto x = a.GetAs<double>();
  const auto y = b.GetAs<double>();
  return std::isunordered(x, y) ? ThreeWay(std::isnan(x), std::isnan(y)) : ThreeWay(x, y);
}

int CompareText(const Value& a, const Value& b) { return a.RawText().compare(b.RawText()); }

int CompareAsTimestamps(const Value& a, const Value& b) {
  return ThreeWay(a.GetAs<Timestamp>().microseconds, b.GetAs<Timestamp>().microseconds);
}

int CompareIntervals(const Value& a, const Value& b) {
  return ThreeWay(a.GetAs<Interval>().Length(), b.GetAs<Interval>().Length());
}

/// Spreads every input bit over the whole result, by folding a 128-bit product.
uint64_t MixBits(uint64_t bits) {
  constexpr int64_t kOddMultiplier = 0x2545F4914F6CDD1D;
  const int128_t product = int128_t{bits} * kOddMultiplier;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

}  // namespace

CompareFunction ResolveComparison(TypeId a, TypeId b) {
  if (!AreCompatible(a, b)) {
    throw Error(ErrorCode::kTypeMismatch, "cannot compare {} with {}", ToString(a), ToString(b));
  }
  if (a == TypeId::kDouble || b == TypeId::kDouble) {
    return CompareAsDoubles;
  }
  if (a == TypeId::kDecimal || b == TypeId::kDecimal) {
    return CompareExact;
  }
  if (a == TypeId::kVarchar) {
    return CompareText;
  }
  if (a == TypeId::kInterval) {
    return CompareIntervals;
  }
  return IsTemporal(a) && a != b ? CompareAsTimestamps : CompareBits;
}

int Compare(const Value& a, const Value& b) {
  if (a.IsNull() || b.IsNull()) {
    return ThreeWay(a.IsNull(), b.IsNull());
  }
  return ResolveComparison(a.GetTypeId(), b.GetTypeId())(a, b);
}

uint64_t Hash(const Value& value) {
  constexpr uint64_t kNullHash = 0x9E3779B97F4A7C15;
  switch (value.GetTypeId()) {
    case TypeId::kNull:
      return kNullHash;
    case TypeId::kVarchar:
      return XXH3_64bits(value.RawText().data(), value.RawText().size());
    case TypeId::kDouble:
      return MixBits(std::bit_cast<uint64_t>(CanonicalDouble(value.RawDouble())));
    case TypeId::kInterval:
      return MixBits(static_cast<uint64_t>(value.GetAs<Interval>().Length()));
    default:
      return MixBits(value.RawBits());
  }
}

double CanonicalDouble(double number) {
  if (std::isnan(number)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  return number == 0 ? 0.0 : number;
}

}  // namespace tuff
