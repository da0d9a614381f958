#include "type/arithmetic.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/error.h"
#include "type/interval.h"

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
    } else if constexpr (std::is_floating_point_v<Number>) {
      return std::fmod(a, b);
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

double NumberAsDouble(const Value& number) {
  if (IsInteger(number.GetTypeId())) {
    return static_cast<double>(number.RawBits());
  }
  return number.GetTypeId() == TypeId::kDouble ? number.RawDouble() : number.GetAs<double>();
}

template <ArithmeticOp kOp>
Value OnDoubles(const Value& a, const Value& b) {
  const double x = NumberAsDouble(a);
  const double y = NumberAsDouble(b);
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

Value TimeBetween(const Value& a, const Value& b) {
  return Interval::Between(b.GetAs<Timestamp>(), a.GetAs<Timestamp>());
}

template <ArithmeticOp kOp>
ArithmeticFunction ResolveNumeric(Type left, Type right) {
  if (IsInteger(left.id) && IsInteger(right.id)) {
    return ArithmeticFunction{{std::max(left.id, right.id)}, OnIntegers<kOp>};
  }
  const int scale =
      kOp == ArithmeticOp::kMultiply ? left.scale + right.scale : std::max(left.scale, right.scale);
  if (IsExact(left.id) && IsExact(right.id) && kOp != ArithmeticOp::kDivide &&
      scale <= kMaxDecimalDigits) {
    return ArithmeticFunction{Type::Decimal(kMaxDecimalDigits, scale), OnDecimals<kOp>};
  }
  return ArithmeticFunction{Type::Double(), OnDoubles<kOp>};
}

ArithmeticFunction ResolveNumeric(ArithmeticOp op, Type left, Type right) {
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
  if (op == ArithmeticOp::kSubtract && IsTemporal(left) && IsTemporal(right)) {
    return ArithmeticFunction{Type::Interval(), TimeBetween};
  }
  return std::nullopt;
}

/// `a` is read as `Left`, and `b` is an INTERVAL.
template <ArithmeticOp kOp, typename Left>
Value ShiftByInterval(const Value& a, const Value& b) {
  const auto interval = b.GetAs<Interval>();
  return a.GetAs<Left>() + (kOp == ArithmeticOp::kAdd ? interval : -interval);
}

Value MultiplyInterval(const Value& a, const Value& b) {
  return a.GetAs<Interval>() * b.GetAs<double>();
}

Value DivideInterval(const Value& a, const Value& b) {
  return a.GetAs<Interval>() / b.GetAs<double>();
}

template <Value (*kApply)(const Value&, const Value&)>
Value Commuted(const Value& a, const Value& b) {
  return kApply(b, a);
}

/// At least one of the operands is an INTERVAL.
std::optional<ArithmeticFunction> ResolveOnIntervals(ArithmeticOp op, TypeId left, TypeId right) {
  constexpr auto kAdd = ArithmeticOp::kAdd;
  constexpr auto kSubtract = ArithmeticOp::kSubtract;
  if ((op == kAdd || op == kSubtract) && left == right) {
    return ArithmeticFunction{Type::Interval(), op == kAdd ? ShiftByInterval<kAdd, Interval>
                                                           : ShiftByInterval<kSubtract, Interval>};
  }
  if ((op == kAdd || op == kSubtract) && IsTemporal(left)) {
    return ArithmeticFunction{Type::Timestamp(), op == kAdd
                                                     ? ShiftByInterval<kAdd, Timestamp>
                                                     : ShiftByInterval<kSubtract, Timestamp>};
  }
  if (op == kAdd && IsTemporal(right)) {
    return ArithmeticFunction{Type::Timestamp(), Commuted<ShiftByInterval<kAdd, Timestamp>>};
  }
  if (op == ArithmeticOp::kMultiply && (IsNumeric(left) || IsNumeric(right))) {
    return ArithmeticFunction{Type::Interval(),
                              IsNumeric(right) ? MultiplyInterval : Commuted<MultiplyInterval>};
  }
  if (op == ArithmeticOp::kDivide && IsNumeric(right)) {
    return ArithmeticFunction{Type::Interval(), DivideInterval};
  }
  return std::nullopt;
}

std::optional<ArithmeticFunction> ResolveOnTimes(ArithmeticOp op, TypeId left, TypeId right) {
  return left == TypeId::kInterval || right == TypeId::kInterval
             ? ResolveOnIntervals(op, left, right)
             : ResolveOnDates(op, left, right);
}

/// A bare NULL is never calculated with, so it may count as whatever suits the other operand.
Type OperandType(ArithmeticOp op, Type own, Type other) {
  if (own.id != TypeId::kNull) {
    return own;
  }
  if (other.id == TypeId::kTimestamp) {
    return op == ArithmeticOp::kSubtract ? other : Type::Interval();
  }
  if (other.id == TypeId::kInterval) {
    return op == ArithmeticOp::kAdd || op == ArithmeticOp::kSubtract ? other : Type::Integer();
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
  const Type a = OperandType(op, left, right);
  const Type b = OperandType(op, right, left);
  const std::optional<ArithmeticFunction> function = IsNumeric(a.id) && IsNumeric(b.id)
                                                         ? ResolveNumeric(op, a, b)
                                                         : ResolveOnTimes(op, a.id, b.id);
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
