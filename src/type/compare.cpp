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

int CompareDoubles(double x, double y) {
  return std::isunordered(x, y) ? ThreeWay(std::isnan(x), std::isnan(y)) : ThreeWay(x, y);
}

int CompareAsDoubles(const Value& a, const Value& b) {
  return CompareDoubles(a.GetAs<double>(), b.GetAs<double>());
}

int CompareText(const Value& a, const Value& b) { return CompareBytes(a.RawText(), b.RawText()); }

int CompareAsTimestamps(const Value& a, const Value& b) {
  return ThreeWay(a.GetAs<Timestamp>().microseconds, b.GetAs<Timestamp>().microseconds);
}

int CompareIntervals(const Value& a, const Value& b) {
  return ThreeWay(a.GetAs<Interval>().Length(), b.GetAs<Interval>().Length());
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
  if (IsInteger(a.GetTypeId()) && IsInteger(b.GetTypeId())) {
    return CompareBits(a, b);
  }
  if (a.GetTypeId() == TypeId::kDouble && b.GetTypeId() == TypeId::kDouble) {
    return CompareDoubles(a.RawDouble(), b.RawDouble());
  }
  return ResolveComparison(a.GetTypeId(), b.GetTypeId())(a, b);
}

uint64_t HashByContent(const Value& value) {
  if (value.GetTypeId() == TypeId::kVarchar) {
    return XXH3_64bits(value.RawText().data(), value.RawText().size());
  }
  return MixBits(value.GetTypeId() == TypeId::kDouble
                     ? std::bit_cast<uint64_t>(CanonicalDouble(value.RawDouble()))
                     : static_cast<uint64_t>(value.GetAs<Interval>().Length()));
}

double CanonicalDouble(double number) {
  if (std::isnan(number)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  return number == 0 ? 0.0 : number;
}

}  // namespace tuff
