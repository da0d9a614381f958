// Where the keys of a KeyRange lie among the byte strings that key_encoding.cpp writes.

#include "common/error.h"
#include "common/text.h"
#include "index/key_encoding.h"
#include "type/cast.h"
#include "type/compare.h"

namespace tuff {
namespace {

void RequireComparable(const Schema& key_schema, size_t position, const Value& value) {
  if (position >= key_schema.Size()) {
    throw Error(ErrorCode::kInvalidArgument, "too many values for the index key {}",
                key_schema.ToString());
  }
  const Column& column = key_schema[position];
  if (!AreCompatible(value.GetTypeId(), column.type.id)) {
    throw Error(ErrorCode::kTypeMismatch, "key column \"{}\" is {} and cannot be compared with {}",
                column.name, column.type.ToString(), Abbreviate(value.ToSql()));
  }
}

/// The value of `type` that is next to or equal to `value`; nothing if that is out of range.
std::optional<Value> NearestOfType(const Value& value, Type type) {
  if (type.id == TypeId::kVarchar || HasType(value, type)) {
    return value;
  }
  try {
    return Cast(value, type);
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kOverflow) {
      throw;
    }
    return std::nullopt;
  }
}

/// Whether keys of `type` are rounded to be compared with `value`, so that several may equal it.
bool IsComparedRounded(Type type, const Value& value) {
  return IsExact(type.id) && value.GetTypeId() == TypeId::kDouble;
}

/// One more than the largest units that an exact type has room for.
int128_t UnitsLimit(Type type) { return int128_t{1} << (8 * FixedWidth(type.id) - 1); }

Value OfUnits(Type type, int128_t units) {
  return {type.id, static_cast<int64_t>(units), type.scale};
}

/// The fewest units of an exact type that compare above `value`, or equal to it unless
/// `after_equal`. UnitsLimit if there are none.
int128_t SearchUnits(Type type, const Value& value, bool after_equal) {
  int128_t low = -UnitsLimit(type);
  int128_t high = UnitsLimit(type);
  while (low < high) {
    const int128_t middle = low + (high - low) / 2;
    const int order = Compare(OfUnits(type, middle), value);
    if (order < 0 || (order == 0 && after_equal)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/// The bytes that divide the keys below `value` from those above it. Keys that equal it fall before
/// the cut if `after_equal`. All start with `prefix`.
std::string CutAt(std::string prefix, Type type, const Value& value, bool after_equal) {
  if (IsComparedRounded(type, value)) {
    const int128_t units = SearchUnits(type, value, after_equal);
    AppendKeyValue(units == UnitsLimit(type) ? Value::Null() : OfUnits(type, units), &prefix);
    return prefix;
  }
  const std::optional<Value> nearest = NearestOfType(value, type);
  if (!nearest) {
    return Compare(value, 0) < 0 ? prefix : prefix + kNullTag;
  }
  AppendKeyValue(*nearest, &prefix);
  const int order = Compare(*nearest, value);
  return order < 0 || (order == 0 && after_equal) ? StartingWith(prefix).end : prefix;
}

/// The one key value that equals `value`, if any.
std::optional<Value> OnlyMatch(const Column& column, const Value& value) {
  if (!IsComparedRounded(column.type, value)) {
    std::optional<Value> nearest = NearestOfType(value, column.type);
    return nearest && !nearest->IsNull() && *nearest == value ? nearest : std::nullopt;
  }
  const int128_t first = SearchUnits(column.type, value, false);
  const int128_t matches = SearchUnits(column.type, value, true) - first;
  if (matches > 1) {
    throw Error(ErrorCode::kInvalidArgument,
                "the DOUBLE {} equals several values of key column \"{}\", so the columns after it "
                "cannot be searched: cast it to {}",
                value.ToString(), column.name, column.type.ToString());
  }
  return matches == 1 ? std::optional(OfUnits(column.type, first)) : std::nullopt;
}

/// The bytes that keys start with if they equal the first `count` values; nothing if none can.
std::optional<std::string> EncodeEqual(const Schema& key_schema, const Tuple& values,
                                       size_t count) {
  for (size_t i = 0; i < values.Size(); ++i) {
    RequireComparable(key_schema, i, values[i]);
  }
  std::string bytes;
  for (size_t i = 0; i < count; ++i) {
    const std::optional<Value> match = OnlyMatch(key_schema[i], values[i]);
    if (!match) {
      return std::nullopt;
    }
    AppendKeyValue(*match, &bytes);
  }
  return bytes;
}

}  // namespace

ByteRange StartingWith(std::string prefix) {
  // The end is the prefix plus one, as a number. A prefix starts with a tag, so the carry stops.
  std::string end = prefix.substr(0, prefix.find_last_not_of('\xFF') + 1);
  if (end.empty()) {
    end.push_back(kNullTag);
  }
  end.back() = static_cast<char>(static_cast<uint8_t>(end.back()) + 1);
  return {std::move(prefix), std::move(end)};
}

ByteRange EncodePrefix(const Schema& key_schema, const Tuple& prefix) {
  const size_t count = prefix.Size();
  const bool ends_in_run = count > 0 && count <= key_schema.Size() &&
                           IsComparedRounded(key_schema[count - 1].type, prefix[count - 1]);
  std::optional<std::string> bytes =
      EncodeEqual(key_schema, prefix, ends_in_run ? count - 1 : count);
  if (!bytes) {
    return {};
  }
  if (!ends_in_run) {
    return StartingWith(std::move(*bytes));
  }
  const Type type = key_schema[count - 1].type;
  return {CutAt(*bytes, type, prefix[count - 1], false),
          CutAt(*bytes, type, prefix[count - 1], true)};
}

ByteRange EncodeRange(const Schema& key_schema, const KeyRange& range) {
  if (!range.lower && !range.upper) {
    return EncodePrefix(key_schema, range.prefix);
  }
  const size_t column = range.prefix.Size();
  const std::optional<std::string> prefix = EncodeEqual(key_schema, range.prefix, column);
  bool has_null_bound = false;
  for (const std::optional<KeyBound>& bound : {range.lower, range.upper}) {
    if (bound) {
      RequireComparable(key_schema, column, bound->value);
      has_null_bound = has_null_bound || bound->value.IsNull();
    }
  }
  if (!prefix || has_null_bound) {
    return {};
  }

  const Type type = key_schema[column].type;
  return {range.lower ? CutAt(*prefix, type, range.lower->value, !range.lower->inclusive) : *prefix,
          range.upper ? CutAt(*prefix, type, range.upper->value, range.upper->inclusive)
                      : *prefix + kNullTag};
}

}  // namespace tuff
