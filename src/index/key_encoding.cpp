#include "index/key_encoding.h"

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "type/cast.h"
#include "type/compare.h"
#include "type/interval.h"

namespace tuff {
namespace {

/// Returns the `size` bytes of `*key` from `position` on, which it adds if they are missing.
char* RoomAt(size_t position, size_t size, std::string* key) {
  if (key->size() < position + size) {
    key->resize(position + size);
  }
  return key->data() + position;
}

template <typename Unsigned>
constexpr Unsigned kSignBit = Unsigned{1} << (8 * sizeof(Unsigned) - 1);

/// Writes the tag of a value, and then `bits` with the most significant byte first.
template <typename Unsigned>
size_t WriteTagged(Unsigned bits, size_t position, std::string* key) {
  char* at = RoomAt(position, 1 + sizeof(bits), key);
  *at = kValueTag;
  Store(at + 1, static_cast<Unsigned>(__builtin_bswap64(bits) >> (64 - 8 * sizeof(bits))));
  return position + 1 + sizeof(bits);
}

template <typename Unsigned>
size_t WriteSigned(int64_t number, size_t position, std::string* key) {
  return WriteTagged(static_cast<Unsigned>(number ^ kSignBit<Unsigned>), position, key);
}

size_t WriteText(std::string_view text, size_t position, std::string* key) {
  *RoomAt(position++, 1, key) = kValueTag;
  for (bool is_last = false; !is_last;) {
    const std::string_view piece = text.substr(0, text.find('\0'));
    is_last = piece.size() == text.size();
    char* after = std::copy(piece.begin(), piece.end(), RoomAt(position, piece.size() + 2, key));
    after[0] = 0;
    after[1] = is_last ? 0 : 1;
    position += piece.size() + 2;
    text.remove_prefix(is_last ? 0 : piece.size() + 1);
  }
  return position;
}

size_t WriteInterval(const Interval& interval, size_t position, std::string* key) {
  const int128_t length = interval.Length();
  position = WriteSigned<uint64_t>(static_cast<int64_t>(length >> 64), position, key);
  Store(RoomAt(position, sizeof(uint64_t), key), __builtin_bswap64(static_cast<uint64_t>(length)));
  return position + sizeof(uint64_t);
}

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

size_t WriteKeyValue(const Value& value, size_t position, std::string* key) {
  switch (value.GetTypeId()) {
    case TypeId::kBoolean:
      return WriteSigned<uint8_t>(value.RawBits(), position, key);
    case TypeId::kSmallInt:
      return WriteSigned<uint16_t>(value.RawBits(), position, key);
    case TypeId::kInteger:
    case TypeId::kDate:
      return WriteSigned<uint32_t>(value.RawBits(), position, key);
    case TypeId::kBigInt:
    case TypeId::kDecimal:
    case TypeId::kTimestamp:
      return WriteSigned<uint64_t>(value.RawBits(), position, key);
    case TypeId::kDouble: {
      const auto bits = std::bit_cast<uint64_t>(CanonicalDouble(value.RawDouble()));
      const bool is_negative = (bits & kSignBit<uint64_t>) != 0;
      return WriteTagged(is_negative ? ~bits : bits ^ kSignBit<uint64_t>, position, key);
    }
    case TypeId::kVarchar:
      return WriteText(value.RawText(), position, key);
    case TypeId::kInterval:
      return WriteInterval(value.GetAs<Interval>(), position, key);
    case TypeId::kNull:
      break;
  }
  *RoomAt(position, 1, key) = kNullTag;
  return position + 1;
}

void AppendKeyValue(const Value& value, std::string* key) {
  WriteKeyValue(value, key->size(), key);
}

void EncodeKeyValues(const Tuple& values, std::string* key) {
  size_t end = 0;
  for (const Value& value : values) {
    end = WriteKeyValue(value, end, key);
  }
  key->resize(end);
}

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
