#include "type/type.h"

#include "common/error.h"

namespace tuff {

std::string ToString(TypeId id) {
  switch (id) {
    case TypeId::kBoolean:
      return "BOOLEAN";
    case TypeId::kSmallInt:
      return "SMALLINT";
    case TypeId::kInteger:
      return "INTEGER";
    case TypeId::kBigInt:
      return "BIGINT";
    case TypeId::kDecimal:
      return "DECIMAL";
    case TypeId::kDouble:
      return "DOUBLE";
    case TypeId::kVarchar:
      return "TEXT";
    case TypeId::kDate:
      return "DATE";
    case TypeId::kTimestamp:
      return "TIMESTAMP";
    case TypeId::kInterval:
      return "INTERVAL";
    case TypeId::kNull:
      break;
  }
  return "NULL";
}

Type Type::Decimal(int precision, int scale) {
  if (precision < 1 || precision > kMaxDecimalDigits || scale < 0 || scale > precision) {
    throw Error(ErrorCode::kInvalidArgument,
                "DECIMAL({},{}) needs a precision of 1 to {} and a scale of 0 to the precision",
                precision, scale, kMaxDecimalDigits);
  }
  return {TypeId::kDecimal, static_cast<uint8_t>(precision), static_cast<uint8_t>(scale)};
}

Type Type::Varchar(int max_length) {
  if (max_length < 1) {
    throw Error(ErrorCode::kInvalidArgument, "VARCHAR({}) needs a length of at least 1",
                max_length);
  }
  return {.id = TypeId::kVarchar, .max_length = static_cast<uint32_t>(max_length)};
}

std::string Type::ToString() const {
  if (id == TypeId::kDecimal) {
    return fmt::format("DECIMAL({},{})", precision, scale);
  }
  if (id == TypeId::kVarchar && max_length != 0) {
    return fmt::format("VARCHAR({})", max_length);
  }
  return tuff::ToString(id);
}

}  // namespace tuff
