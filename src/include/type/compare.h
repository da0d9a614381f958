#pragma once

#include <cstdint>

#include "type/value.h"

namespace tuff {

/// Negative, zero or positive as `a` is less than, equal to or greater than `b`. Neither is NULL.
using CompareFunction = int (*)(const Value& a, const Value& b);

/// Picks the comparison for two types once, so that comparing rows need not look at types again.
/// Throws kTypeMismatch unless the types are compatible. Text compares as bytes; NaN equals itself
/// and is above every other number.
CompareFunction ResolveComparison(TypeId a, TypeId b);

/// Orders any two compatible values, with NULL after everything else.
int Compare(const Value& a, const Value& b);

/// Equal values of one Type have equal hashes. Values of different types may not.
uint64_t Hash(const Value& value);

/// Whether equal values of the two types have equal hashes.
constexpr bool HashAlike(Type a, Type b) {
  return a.id == TypeId::kNull || b.id == TypeId::kNull ||
         ((a.id == b.id || (IsExact(a.id) && IsExact(b.id))) && a.scale == b.scale);
}

/// The one double that stands for all that compare equal to `number`: -0 is 0, and NaNs are alike.
double CanonicalDouble(double number);

}  // namespace tuff
