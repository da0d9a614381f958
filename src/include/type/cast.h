#pragma once

#include "type/value.h"

namespace tuff {

/// Whether Cast can convert between the types: compatible types, BOOLEAN and INTEGER, and anything
/// to or from text.
bool CanCast(TypeId from, TypeId to);

/// Converts `value` to `type`; NULL stays NULL. Numbers are rounded as in PostgreSQL: a DOUBLE to
/// an integer with halves to even, everything else with halves away from zero. Throws kOverflow or
/// kValueTooLong if the result does not fit, and kInvalidArgument on text that does not parse.
Value Cast(const Value& value, Type type);

/// Whether `value` is NULL or already exactly what Cast to `type` would return.
bool HasType(const Value& value, Type type);

/// The type that `value` has as a literal: no limit on length, and all 18 digits.
Type TypeOf(const Value& value);

}  // namespace tuff
