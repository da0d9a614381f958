#include "type/arithmetic.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/error.h"

namespace tuff {
namespace {

template <ArithmeticOp kOp, typename Number>
Number Calculate(Number a, Number b) {
  if constexpr (kOp == ArithmeticOp::kAdd) {
    return a + b;
  } else if constexpr (kOp == ArithmeticOp::kSubtract) {
    return a - b;
  } else if constexpr (kOp == ArithmeticOp::kMultiply) {
    return a * b;
  } else {
    if (b == 0) {
      throw Error(ErrorCode::kDivisionByZero, "division by zero");
    }
    if constexpr (kOp == ArithmeticOp::kDivide) {
      return a / b;
    } else {
      return a % b;
    }
  }
}

template <ArithmeticOp kOp>
Value OnIntegers(const Value& a, const Value& b) {
  return Value::CheckedInteger(std::max(a.GetTypeId(), b.GetTypeId()),
                               Calculate<kOp, int128_t>(a.RawBits(), b.RawBits()));
}

template <ArithmeticOp kOp>
Value OnDecimals(const Value& a, const Value& b) {
  const Decimal x = a.RawDecimal();
  const Decimal y = b.RawDecimal();
  if constexpr (kOp == ArithmeticOp::kMultiply) {
    return Decimal::Checked(int128_t{x.units} * y.units, x.scale + y.scale);
  } else {
    const int scale = std::max(x.scale, y.scale);
    return Decimal::Checked(Calculate<kOp>(x.UnitsAt(scale), y.UnitsAt(scale)), scale);
  }
}

template <ArithmeticOp kOp>
Value OnDoubles(const Value& a, const Value& b) {
  const auto x = a.GetAs<double>();
  const auto y = b.GetAs<double>();
  if (std::isnan(x)) {
    return x;  // Even when divided by zero.
  }
  const double result = Calculate<kOp>(x, y);
  constexpr bool kScales = kOp == ArithmeticOp::kMultiply || kOp == ArithmeticOp::kDivide;
  if (kScales && result == 0 && x != 0 && y != 0 && !std::isinf(y)) {
    throw Error(ErrorCode::kOverflow, "value too close to zero for DOUBLE");
  }
  return CheckDoubleResult(result, x, y);
}

template <ArithmeticOp kOp>
Value ShiftDate(const Value& a, const Value& b) {
  const Value days = Value::BigInt(Calculate<kOp, int128_t>(a.RawBits(), b.RawBits()));
  return Date::Checked(days.RawBits());
}

Value DaysBetween(const Value& a, const Value& b) {
  return static_cast<int32_t>(a.RawBits() - b.RawBits());
}

template <ArithmeticOp kOp>
std::optional<ArithmeticFunction> ResolveNumeric(Type left, Type right) {
  if (IsInteger(left.id) && IsInteger(right.id)) {
    return ArithmeticFunction{{std::max(left.id, right.id)}, OnIntegers<kOp>};
  }
  const int scale =
      kOp == ArithmeticOp::kMultiply ? left.scale + right.scale : std::max(left.scale, right.scale);
  if (IsExact(left.id) && IsExact(right.id) && kOp != ArithmeticOp::kDivide &&
      scale <= kMaxDecimalDigits) {
    return ArithmeticFunction{Type::Decimal(kMaxDecimalDigits, scale), OnDecimals<kOp>};
  }
  if constexpr (kOp == ArithmeticOp::kModulo) {
    return std::nullopt;
  } else {
    return ArithmeticFunction{Type::Double(), OnDoubles<kOp>};
  }
}

std::optional<ArithmeticFunction> ResolveNumeric(ArithmeticOp op, Type left, Type right) {
  switch (op) {
    case ArithmeticOp::kAdd:
      return ResolveNumeric<ArithmeticOp::kAdd>(left, right);
    case ArithmeticOp::kSubtract:
      return ResolveNumeric<ArithmeticOp::kSubtract>(left, right);
    case ArithmeticOp::kMultiply:
      return ResolveNumeric<ArithmeticOp::kMultiply>(left, right);
    case ArithmeticOp::kDivide:
      return ResolveNumeric<ArithmeticOp::kDivide>(left, right);
    case ArithmeticOp::kModulo:
      break;
  }
  return ResolveNumeric<ArithmeticOp::kModulo>(left, right);
}

std::optional<ArithmeticFunction> ResolveOnDates(ArithmeticOp op, TypeId left, TypeId right) {
  const bool date_and_days = left == TypeId::kDate && IsInteger(right);
  if (op == ArithmeticOp::kAdd && (date_and_days || (IsInteger(left) && right == TypeId::kDate))) {
    return ArithmeticFunction{Type::Date(), ShiftDate<ArithmeticOp::kAdd>};
  }
  if (op == ArithmeticOp::kSubtract && date_and_days) {
    return ArithmeticFunction{Type::Date(), ShiftDate<ArithmeticOp::kSubtract>};
  }
  if (op == ArithmeticOp::kSubtract && left == TypeId::kDate && right == TypeId::kDate) {
    return ArithmeticFunction{Type::Integer(), DaysBetween};
  }
  return std::nullopt;
}

/// A bare NULL is never calculated with, so it may count as whatever suits the other operand.
Type OperandType(Type own, Type other) {
  if (own.id != TypeId::kNull) {
    return own;
  }
  return IsNumeric(other.id) ? other : Type::Integer();
}

}  // namespace

std::string_view ToString(ArithmeticOp op) {
  switch (op) {
    case ArithmeticOp::kAdd:
      return "+";
    case ArithmeticOp::kSubtract:
      return "-";
    case ArithmeticOp::kMultiply:
      return "*";
    case ArithmeticOp::kDivide:
      return "/";
    case ArithmeticOp::kModulo:
      break;
  }
  return "%";
}

ArithmeticFunction ResolveArithmetic(ArithmeticOp op, Type left, Type right) {
  const Type a = OperandType(left, right);
  const Type b = OperandType(right, left);
  const std::optional<ArithmeticFunction> function = IsNumeric(a.id) && IsNumeric(b.id)
                                                         ? ResolveNumeric(op, a, b)
                                                         : ResolveOnDates(op, a.id, b.id);
  if (!function) {
    throw Error(ErrorCode::kTypeMismatch, "there is no operator {} {} {}", left.ToString(),
                ToString(op), right.ToString());
  }
  return *function;
}

double CheckDoubleResult(double result, double a, double b) {
  if (std::isinf(result) && !std::isinf(a) && !std::isinf(b)) {
    throw Error(ErrorCode::kOverflow, "value out of range for DOUBLE");
  }
  return result;
}

}  // namespace tuff
