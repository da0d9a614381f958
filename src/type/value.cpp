#include "type/value.h"

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "common/error.h"
#include "common/text.h"
#include "type/compare.h"
#include "type/interval.h"

namespace tuff {
namespace {

void RequireReadable(bool readable, const Value& value, std::string_view cpp_type) {
  if (readable) {
    return;
  }
  if (value.IsNull()) {
    throw Error(ErrorCode::kTypeMismatch, "cannot read NULL as {}: check IsNull() first", cpp_type);
  }
  throw Error(ErrorCode::kTypeMismatch, "cannot read the {} {} as {}", ToString(value.GetTypeId()),
              Abbreviate(value.ToSql()), cpp_type);
}

template <typename Integer>
Integer ReadInteger(const Value& value, TypeId width, std::string_view cpp_type) {
  RequireReadable(IsInteger(value.GetTypeId()), value, cpp_type);
  return static_cast<Integer>(Value::CheckedInteger(width, value.RawBits()).RawBits());
}

std::string FormatDouble(double number) {
  if (std::isnan(number)) {
    return "NaN";
  }
  if (std::isinf(number)) {
    return number < 0 ? "-Infinity" : "Infinity";
  }
  // The shortest digits that read back as `number`, with an exponent where PostgreSQL has one.
  const double magnitude = std::abs(number);
  const bool plain = magnitude == 0 || (magnitude >= 1e-4 && magnitude < 1e15);
  std::array<char, 32> text{};
  const auto style = plain ? std::chars_format::fixed : std::chars_format::scientific;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number, style).ptr};
}

}  // namespace

Value::Value(Decimal value)
    : Value(TypeId::kDecimal, Decimal::Checked(value.units, value.scale).units, value.scale) {}

Value::Value(Date value) : Value(TypeId::kDate, Date::Checked(value.days).days) {}

Value::Value(Timestamp value) : Value(TypeId::kTimestamp, value.microseconds) {
  Date::Checked(value.GetDate().days);
}

Value::Value(const Interval& value) : Value(TypeId::kInterval, value.microseconds) {
  Interval::Checked(value.months, value.days, value.microseconds);
  constexpr uint64_t kMask = (uint64_t{1} << Interval::kFieldBits) - 1;
  words_[1] |= (value.months & kMask) | (value.days & kMask) << Interval::kFieldBits;
}

Value Value::CheckedInteger(TypeId type, int128_t value) {
  const int128_t max = type == TypeId::kSmallInt  ? std::numeric_limits<int16_t>::max()
                       : type == TypeId::kInteger ? std::numeric_limits<int32_t>::max()
                                                  : std::numeric_limits<int64_t>::max();
  if (value > max || value < -max - 1) {
    throw Error(ErrorCode::kOverflow, "{} is out of range for {}", value, tuff::ToString(type));
  }
  return {type, static_cast<int64_t>(value)};
}

template <>
bool Value::GetAs() const {
  RequireReadable(GetTypeId() == TypeId::kBoolean, *this, "bool");
  return IsTrue();
}

template <>
int16_t Value::GetAs() const {
  return ReadInteger<int16_t>(*this, TypeId::kSmallInt, "int16_t");
}

template <>
int32_t Value::GetAs() const {
  return ReadInteger<int32_t>(*this, TypeId::kInteger, "int32_t");
}

template <>
int64_t Value::GetAs() const {
  return ReadInteger<int64_t>(*this, TypeId::kBigInt, "int64_t");
}

template <>
double Value::GetAs() const {
  if (GetTypeId() == TypeId::kDouble) {
    return RawDouble();
  }
  RequireReadable(IsExact(GetTypeId()), *this, "double");
  return RawDecimal().ToDouble();
}

template <>
Decimal Value::GetAs() const {
  RequireReadable(IsExact(GetTypeId()), *this, "Decimal");
  return Decimal::Checked(RawBits(), RawScale());
}

template <>
Date Value::GetAs() const {
  RequireReadable(GetTypeId() == TypeId::kDate, *this, "Date");
  return {static_cast<int32_t>(RawBits())};
}

template <>
Timestamp Value::GetAs() const {
  RequireReadable(IsTemporal(GetTypeId()), *this, "Timestamp");
  return GetTypeId() == TypeId::kDate ? Timestamp::StartOf(GetAs<Date>()) : Timestamp{RawBits()};
}

template <>
Interval Value::GetAs() const {
  RequireReadable(GetTypeId() == TypeId::kInterval, *this, "Interval");
  const auto low_field = [](uint64_t bits) {
    constexpr int kSpareBits = 32 - Interval::kFieldBits;
    return static_cast<int32_t>(bits << kSpareBits) >> kSpareBits;  // Extends the sign.
  };
  return {low_field(words_[1]), low_field(words_[1] >> Interval::kFieldBits), RawBits()};
}

template <>
std::string_view Value::GetAs() const {
  RequireReadable(GetTypeId() == TypeId::kVarchar, *this, "text");
  return RawText();
}

template <>
std::string Value::GetAs() const {
  return std::string(GetAs<std::string_view>());
}

std::string Value::ToString() const {
  switch (GetTypeId()) {
    case TypeId::kBoolean:
      return IsTrue() ? "true" : "false";
    case TypeId::kSmallInt:
    case TypeId::kInteger:
    case TypeId::kBigInt:
    case TypeId::kDecimal:
      return RawDecimal().ToString();
    case TypeId::kDouble:
      return FormatDouble(RawDouble());
    case TypeId::kVarchar:
      return std::string(RawText());
    case TypeId::kDate:
      return GetAs<Date>().ToString();
    case TypeId::kTimestamp:
      return GetAs<Timestamp>().ToString();
    case TypeId::kInterval:
      return GetAs<Interval>().ToString();
    case TypeId::kNull:
      break;
  }
  return "NULL";
}

std::string Value::ToSql() const {
  const bool quoted = GetTypeId() == TypeId::kVarchar || IsTemporal(GetTypeId()) ||
                      GetTypeId() == TypeId::kInterval;
  return quoted ? Quote(ToString(), '\'') : ToString();
}

bool Value::IsEquivalent(const Value& other) const {
  return AreCompatible(GetTypeId(), other.GetTypeId()) && Compare(*this, other) == 0;
}

}  // namespace tuff
