// The way back from key_encoding.cpp.

#include <algorithm>

#include "common/bytes.h"
#include "common/text.h"
#include "index/key_encoding.h"

namespace tuff {
namespace {

Value TakeKeyText(std::string_view* key) {
  std::string text;
  for (bool goes_on = true; goes_on;) {
    const size_t zero = std::min(key->find('\0'), key->size());
    text += key->substr(0, zero);
    goes_on = zero + 1 < key->size() && (*key)[zero + 1] != 0;
    text.append(goes_on ? 1 : 0, '\0');
    key->remove_prefix(std::min(key->size(), zero + 2));
  }
  // A character that was cut is completed with the least bytes that UTF-8 allows.
  for (int added = 0; added < 3 && !IsValidUtf8(text); ++added) {
    text += text.back() == '\xE0' ? '\xA0' : text.back() == '\xF0' ? '\x90' : '\x80';
  }
  return text;
}

Value TakeKeyNumber(Type type, std::string_view* key) {
  constexpr uint64_t kTopBit = uint64_t{1} << 63;
  const size_t width = FixedWidth(type.id);
  const uint64_t bits = FirstBytesAsInteger(key->substr(0, width));
  key->remove_prefix(std::min(key->size(), width));
  if (type.id == TypeId::kDouble) {
    return std::bit_cast<double>((bits & kTopBit) != 0 ? bits ^ kTopBit : ~bits);
  }
  return {type.id, static_cast<int64_t>(bits ^ kTopBit) >> (64 - 8 * width), type.scale};
}

}  // namespace

Tuple DecodeKey(const Schema& key_schema, std::string_view key) {
  Tuple values;
  while (!key.empty() && values.Size() < key_schema.Size()) {
    const Type type = key_schema[values.Size()].type;
    const bool is_null = key.front() == kNullTag;
    key.remove_prefix(1);
    if (is_null) {
      values.Append(Value::Null());
    } else {
      values.Append(type.id == TypeId::kVarchar ? TakeKeyText(&key) : TakeKeyNumber(type, &key));
    }
  }
  return values;
}

}  // namespace tuff
