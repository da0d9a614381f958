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

/// Spreads every input bit over the whole result, by folding a 128-bit product.
inline uint64_t MixBits(uint64_t bits) {
  constexpr int64_t kOddMultiplier = 0x2545F4914F6CDD1D;
  const int128_t product = int128_t{bits} * kOddMultiplier;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

/// For a long text, a DOUBLE or an INTERVAL, whose equal values can have different bits.
uint64_t HashByContent(const Value& value);

/// Equal values of one Type have equal hashes. Values of different types may not.
inline uint64_t Hash(const Value& value) {
  const TypeId type = value.GetTypeId();
  if (type == TypeId::kDouble || type == TypeId::kInterval || value.IsLongText()) {
    return HashByContent(value);
  }
  const bool is_number = type != TypeId::kVarchar && type != TypeId::kNull;
  return MixBits(is_number ? value.words_[0] : value.words_[0] ^ MixBits(~value.words_[1]));
}

/// Whether equal values of the two types have equal hashes.
constexpr bool HashAlike(Type a, Type b) {
  return a.id == TypeId::kNull || b.id == TypeId::kNull ||
         ((a.id == b.id || (IsExact(a.id) && IsExact(b.id))) && a.scale == b.scale);
}

/// The one double that stands for all that compare equal to `number`: -0 is 0, and NaNs are alike.
double CanonicalDouble(double number);

}  // namespace tuff
