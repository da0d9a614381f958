#pragma once

#include <string_view>

#include "type/value.h"

namespace tuff {

enum class ArithmeticOp { kAdd, kSubtract, kMultiply, kDivide, kModulo };

/// The SQL symbol, such as "+".
std::string_view ToString(ArithmeticOp op);

/// One operator, specialised for its operands' types.
struct ArithmeticFunction {
  Type result_type;
  /// Neither operand is NULL. Throws kOverflow or kDivisionByZero; nothing ever wraps around.
  Value (*apply)(const Value& a, const Value& b);
};

/// Picks the function and result type once. Throws kTypeMismatch if there is none.
///
///   integers              the wider of the two; division truncates towards zero
///   DECIMAL with exact    DECIMAL, at the larger scale or, for `*`, the sum of the scales
///   DECIMAL division      DOUBLE, as is a product with more than 18 decimal places
///   DOUBLE with a number  DOUBLE
///   DATE +/- integer      DATE; DATE - DATE is the INTEGER number of days between
///   with an INTERVAL      DATE or TIMESTAMP +/- INTERVAL is TIMESTAMP. TIMESTAMP - TIMESTAMP,
///                         INTERVAL +/- INTERVAL and INTERVAL * or / a number are INTERVAL
ArithmeticFunction ResolveArithmetic(ArithmeticOp op, Type left, Type right);

/// Returns `result`, unless it is infinite although `a` and `b`, which gave it, are not.
double CheckDoubleResult(double result, double a, double b);

}  // namespace tuff
