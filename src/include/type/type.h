#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace tuff {

/// The numbers are stored in database files. Numeric types are in order of widening.
enum class TypeId : uint8_t {
  kNull = 0,  ///< Of a NULL value, and of an expression that is always NULL. Never of a table.
  kBoolean = 1,
  kSmallInt = 2,
  kInteger = 3,
  kBigInt = 4,
  kDecimal = 5,
  kDouble = 6,
  kVarchar = 7,
  kDate = 8,
  kTimestamp = 9,
  kInterval = 10,  ///< Of expressions only. Never of a table.
};

inline constexpr int kMaxDecimalDigits = 18;

constexpr bool IsInteger(TypeId id) { return id >= TypeId::kSmallInt && id <= TypeId::kBigInt; }
constexpr bool IsExact(TypeId id) { return IsInteger(id) || id == TypeId::kDecimal; }
constexpr bool IsNumeric(TypeId id) { return IsExact(id) || id == TypeId::kDouble; }
constexpr bool IsTemporal(TypeId id) { return id == TypeId::kDate || id == TypeId::kTimestamp; }

/// Whether values of the two types can be compared, and one stored in a column of the other.
constexpr bool AreCompatible(TypeId a, TypeId b) {
  return a == b || a == TypeId::kNull || b == TypeId::kNull || (IsNumeric(a) && IsNumeric(b)) ||
         (IsTemporal(a) && IsTemporal(b));
}

/// The bytes that a table's value of a type other than text takes, in a row or a key.
constexpr size_t FixedWidth(TypeId type) {
  switch (type) {
    case TypeId::kBoolean:
      return 1;
    case TypeId::kSmallInt:
      return 2;
    case TypeId::kInteger:
    case TypeId::kDate:
      return 4;
    default:
      return 8;
  }
}

/// The SQL name, such as "INTEGER".
std::string ToString(TypeId id);

/// The type of a column or expression: a TypeId with its parameters.
struct Type {
  TypeId id = TypeId::kNull;
  uint8_t precision = 0;    ///< DECIMAL: digits in all.
  uint8_t scale = 0;        ///< DECIMAL: digits after the point.
  uint32_t max_length = 0;  ///< VARCHAR: in characters; 0 for TEXT, which has no declared limit.

  static constexpr Type Boolean() { return {TypeId::kBoolean}; }
  static constexpr Type SmallInt() { return {TypeId::kSmallInt}; }
  static constexpr Type Integer() { return {TypeId::kInteger}; }
  static constexpr Type BigInt() { return {TypeId::kBigInt}; }
  static constexpr Type Double() { return {TypeId::kDouble}; }
  static constexpr Type Text() { return {TypeId::kVarchar}; }
  static constexpr Type Date() { return {TypeId::kDate}; }
  static constexpr Type Timestamp() { return {TypeId::kTimestamp}; }
  static constexpr Type Interval() { return {TypeId::kInterval}; }

  /// Throws unless 1 <= precision <= 18 and 0 <= scale <= precision.
  static Type Decimal(int precision, int scale);
  /// Throws unless the length is at least 1.
  static Type Varchar(int max_length);

  /// The SQL spelling, such as "DECIMAL(10,2)".
  std::string ToString() const;

  bool operator==(const Type&) const = default;
};

}  // namespace tuff
