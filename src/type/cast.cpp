#include "type/cast.h"

#include <charconv>
#include <cmath>

#include "common/error.h"
#include "common/text.h"
#include "type/interval.h"

namespace tuff {
namespace {

/// Reads the whole of `text` as a number, allowing the white space and plus sign that SQL does.
template <typename Number>
Number ParseNumber(std::string_view text, TypeId type) {
  std::string_view digits = Trim(text);
  if (digits.starts_with('+') && !digits.starts_with("+-")) {
    digits.remove_prefix(1);
  }
  Number number{};
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (error == std::errc::invalid_argument || end != digits.end()) {
    throw Error(ErrorCode::kInvalidArgument, "'{}' is not a valid {}", Abbreviate(text),
                ToString(type));
  }
  if (error == std::errc::result_out_of_range) {
    throw Error(ErrorCode::kOverflow, "{} is out of range for {}", Abbreviate(digits),
                ToString(type));
  }
  return number;
}

bool ParseBoolean(std::string_view text) {
  const std::string word = ToLowerAscii(Trim(text));
  for (const char* yes : {"true", "t", "yes", "y", "on", "1"}) {
    if (word == yes) {
      return true;
    }
  }
  for (const char* no : {"false", "f", "no", "n", "off", "0"}) {
    if (word == no) {
      return false;
    }
  }
  throw Error(ErrorCode::kInvalidArgument, "'{}' is not a valid BOOLEAN", Abbreviate(text));
}

/// Doubles beyond this fit no exact type, and converting one to an integer would be undefined.
double RequireModerate(const Value& value, Type type) {
  if (!(std::abs(value.RawDouble()) < 1e20)) {
    throw Error(ErrorCode::kOverflow, "{} is out of range for {}", value.ToString(),
                type.ToString());
  }
  return value.RawDouble();
}

Value ToInteger(const Value& value, Type type) {
  switch (value.GetTypeId()) {
    case TypeId::kVarchar:
      return Value::CheckedInteger(type.id, ParseNumber<int64_t>(value.RawText(), type.id));
    case TypeId::kDouble:
      return Value::CheckedInteger(
          type.id, static_cast<int128_t>(std::nearbyint(RequireModerate(value, type))));
    default:
      return Value::CheckedInteger(type.id, value.RawDecimal().UnitsAt(0));
  }
}

Value ToDecimal(const Value& value, Type type) {
  Decimal exact;
  switch (value.GetTypeId()) {
    case TypeId::kVarchar:
      exact = Decimal::Parse(value.RawText(), type.scale);
      break;
    case TypeId::kDouble:
      // Through its shortest spelling, so that 1.005 rounds as it reads and not as 1.00499...
      exact = Decimal::Parse(fmt::format("{}", RequireModerate(value, type)), type.scale);
      break;
    default:
      exact = value.RawDecimal();
  }
  return Decimal::Checked(exact.UnitsAt(type.scale), type.scale, type.precision);
}

/// A time of day is accepted only if it is midnight, so that none is dropped unnoticed.
Date ParseDate(std::string_view text) {
  if (text.find(':') != std::string_view::npos) {
    const Timestamp moment = Timestamp::Parse(text);
    if (Timestamp::StartOf(moment.GetDate()).microseconds == moment.microseconds) {
      return moment.GetDate();
    }
  }
  return Date::Parse(text);
}

bool FitsLength(std::string_view text, Type type) {
  return type.max_length == 0 || text.size() <= type.max_length ||
         CountCharacters(text) <= type.max_length;
}

Value ToText(const Value& value, Type type) {
  Value text = value.GetTypeId() == TypeId::kVarchar ? value : Value(value.ToString());
  if (!FitsLength(text.RawText(), type)) {
    throw Error(ErrorCode::kValueTooLong, "'{}' has {} characters, too many for {}",
                Abbreviate(text.RawText()), CountCharacters(text.RawText()), type.ToString());
  }
  return text;
}

}  // namespace

bool CanCast(TypeId from, TypeId to) {
  if (to == TypeId::kNull) {
    return from == TypeId::kNull;
  }
  if ((from == TypeId::kBoolean && to == TypeId::kInteger) ||
      (from == TypeId::kInteger && to == TypeId::kBoolean)) {
    return true;
  }
  return AreCompatible(from, to) || from == TypeId::kVarchar || to == TypeId::kVarchar;
}

Value Cast(const Value& value, Type type) {
  if (HasType(value, type)) {
    return value;
  }
  if (!CanCast(value.GetTypeId(), type.id)) {
    throw Error(ErrorCode::kTypeMismatch, "cannot convert {} to {}", ToString(value.GetTypeId()),
                type.ToString());
  }
  const bool from_text = value.GetTypeId() == TypeId::kVarchar;
  switch (type.id) {
    case TypeId::kBoolean:
      return from_text ? ParseBoolean(value.RawText()) : value.RawBits() != 0;
    case TypeId::kDecimal:
      return ToDecimal(value, type);
    case TypeId::kDouble:
      return from_text ? ParseNumber<double>(value.RawText(), type.id) : value.GetAs<double>();
    case TypeId::kVarchar:
      return ToText(value, type);
    case TypeId::kDate:
      return from_text ? ParseDate(value.RawText()) : value.GetAs<Timestamp>().GetDate();
    case TypeId::kTimestamp:
      return from_text ? Timestamp::Parse(value.RawText()) : value.GetAs<Timestamp>();
    case TypeId::kInterval:
      return Interval::Parse(value.RawText());
    default:
      return ToInteger(value, type);
  }
}

bool HasType(const Value& value, Type type) {
  if (value.GetTypeId() != type.id) {
    return value.IsNull();
  }
  if (type.id == TypeId::kDecimal) {
    return value.RawScale() == type.scale &&
           std::abs(value.RawBits()) < kPowersOfTen[type.precision];
  }
  return type.id != TypeId::kVarchar || FitsLength(value.RawText(), type);
}

Type TypeOf(const Value& value) {
  if (value.GetTypeId() == TypeId::kDecimal) {
    return Type::Decimal(kMaxDecimalDigits, value.RawScale());
  }
  return {value.GetTypeId()};
}

}  // namespace tuff
