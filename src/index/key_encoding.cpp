#include "index/key_encoding.h"

#include <algorithm>

#include "common/bytes.h"
#include "type/compare.h"
#include "type/interval.h"

namespace tuff {
namespace {

constexpr char kValueTag = 1;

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

}  // namespace tuff
