#include "index/key_encoding.h"

#include "common/error.h"
#include "common/text.h"
#include "type/cast.h"
#include "type/compare.h"

namespace tuff {
namespace {

constexpr char kValueTag = 1;
constexpr char kNullTag = 2;

void AppendBigEndian(uint64_t bits, size_t width, std::string* key) {
  for (size_t i = width; i-- > 0;) {
    key->push_back(static_cast<char>(bits >> (8 * i)));
  }
}

void AppendEscapedText(std::string_view text, std::string* key) {
  for (size_t zero = 0; (zero = text.find('\0')) != std::string_view::npos;) {
    key->append(text.substr(0, zero + 1)).push_back(1);
    text.remove_prefix(zero + 1);
  }
  key->append(text).append(2, '\0');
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
  try {
    return type.id == TypeId::kVarchar ? value : Cast(value, type);
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kOverflow) {
      throw;
    }
    return std::nullopt;
  }
}

/// The bytes that divide the keys below `value` from those above it. Keys that equal it fall before
/// the cut if `after_equal`. All start with `prefix`.
std::string CutAt(std::string prefix, Type type, const Value& value, bool after_equal) {
  const std::optional<Value> nearest = NearestOfType(value, type);
  if (!nearest) {
    return Compare(value, 0) < 0 ? prefix : prefix + kNullTag;
  }
  AppendKeyValue(*nearest, &prefix);
  const int order = Compare(*nearest, value);
  return order < 0 || (order == 0 && after_equal) ? StartingWith(prefix).end : prefix;
}

}  // namespace

void AppendKeyValue(const Value& value, std::string* key) {
  key->push_back(value.IsNull() ? kNullTag : kValueTag);
  const TypeId type = value.GetTypeId();
  const size_t width = FixedWidth(type);
  const uint64_t sign_bit = uint64_t{1} << (8 * width - 1);
  if (type == TypeId::kVarchar) {
    AppendEscapedText(value.RawText(), key);
  } else if (type == TypeId::kDouble) {
    const auto bits = std::bit_cast<uint64_t>(CanonicalDouble(value.RawDouble()));
    AppendBigEndian((bits & sign_bit) != 0 ? ~bits : bits ^ sign_bit, width, key);
  } else if (type != TypeId::kNull) {
    AppendBigEndian(value.RawBits() ^ sign_bit, width, key);
  }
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
  std::string bytes;
  bool can_match = true;
  for (size_t i = 0; i < prefix.Size(); ++i) {
    RequireComparable(key_schema, i, prefix[i]);
    const std::optional<Value> nearest = NearestOfType(prefix[i], key_schema[i].type);
    can_match = can_match && nearest && !nearest->IsNull() && *nearest == prefix[i];
    if (can_match) {
      AppendKeyValue(*nearest, &bytes);
    }
  }
  return can_match ? StartingWith(std::move(bytes)) : ByteRange{};
}

ByteRange EncodeRange(const Schema& key_schema, const KeyRange& range) {
  ByteRange bytes = EncodePrefix(key_schema, range.prefix);
  const size_t column = range.prefix.Size();
  bool can_match = !bytes.IsEmpty();
  for (const std::optional<KeyBound>& bound : {range.lower, range.upper}) {
    if (bound) {
      RequireComparable(key_schema, column, bound->value);
      can_match = can_match && !bound->value.IsNull();
    }
  }
  if (!can_match) {
    return {};
  }
  if (range.lower || range.upper) {
    const Type type = key_schema[column].type;
    const std::string prefix = bytes.begin;
    bytes.end = range.upper ? CutAt(prefix, type, range.upper->value, range.upper->inclusive)
                            : prefix + kNullTag;
    if (range.lower) {
      bytes.begin = CutAt(prefix, type, range.lower->value, !range.lower->inclusive);
    }
  }
  return bytes;
}

}  // namespace tuff
