#pragma once

#include <optional>

#include "type/tuple.h"

namespace tuff {

struct KeyBound {
  Value value;
  bool inclusive = true;
};

/// A run of an index: the first key columns equal `prefix`, and the next lies within the bounds.
/// These are SQL comparisons, so a NULL on either side of one matches nothing.
///
///   KeyRange()                             every entry, NULL keys included
///   KeyRange::Equal({7})                   a = 7
///   KeyRange().From(3).Below(9)            a >= 3 AND a < 9
///   KeyRange::Equal({7}).Above("m")        a = 7 AND b > 'm'
struct KeyRange {
  Tuple prefix;
  std::optional<KeyBound> lower;
  std::optional<KeyBound> upper;

  static KeyRange Equal(Tuple prefix) { return {std::move(prefix), {}, {}}; }
  KeyRange From(Value value) const { return {prefix, KeyBound{std::move(value), true}, upper}; }
  KeyRange Above(Value value) const { return {prefix, KeyBound{std::move(value), false}, upper}; }
  KeyRange Through(Value value) const { return {prefix, lower, KeyBound{std::move(value), true}}; }
  KeyRange Below(Value value) const { return {prefix, lower, KeyBound{std::move(value), false}}; }
};

}  // namespace tuff
