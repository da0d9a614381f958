#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace tuff {

static_assert(std::endian::native == std::endian::little, "the file format is little-endian");

/// Reads a T at any alignment. The copy compiles to one load.
template <typename T>
T Load(const char* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof(T));
  return value;
}

/// Writes a T at any alignment.
template <typename T>
void Store(char* bytes, const T& value) {
  std::memcpy(bytes, &value, sizeof(T));
}

/// The bytes of `value`, where it lies.
template <typename T>
std::string_view BytesOf(const T& value) {
  return {static_cast<const char*>(static_cast<const void*>(&value)), sizeof(T)};
}

/// Up to 8 bytes as a little-endian integer, without the call that a memcpy of any size would be.
[[gnu::always_inline]] inline uint64_t LoadFew(const char* bytes, size_t size) {
  if (size >= 4) {
    return Load<uint32_t>(bytes) | uint64_t{Load<uint32_t>(bytes + size - 4)} << 8 * (size - 4);
  }
  const auto at = [&](size_t i) { return uint64_t{Load<uint8_t>(bytes + i)} << 8 * i; };
  return size == 0 ? 0 : at(0) | at(size / 2) | at(size - 1);
}

/// The first 8 bytes, padded with zeros. Where two of these differ, they order as the bytes do.
[[gnu::always_inline]] inline uint64_t FirstBytesAsInteger(std::string_view bytes) {
  return __builtin_bswap64(bytes.size() >= 8 ? Load<uint64_t>(bytes.data())
                                             : LoadFew(bytes.data(), bytes.size()));
}

/// As `a.compare(b)`, but most pairs are settled without a call.
[[gnu::always_inline]] inline int CompareBytes(std::string_view a, std::string_view b) {
  const uint64_t x = FirstBytesAsInteger(a);
  const uint64_t y = FirstBytesAsInteger(b);
  if (x != y) {
    return x < y ? -1 : 1;
  }
  const size_t common = a.size() < b.size() ? a.size() : b.size();
  const int order = common <= 8 ? 0 : std::memcmp(a.data(), b.data(), common);
  return order != 0 ? order : static_cast<int>(a.size()) - static_cast<int>(b.size());
}

/// A T at a fixed offset of a page or record. A byte format is a list of these.
template <typename T>
struct Field {
  size_t offset;

  T Get(const char* base) const { return Load<T>(base + offset); }
  void Set(char* base, T value) const { Store(base + offset, value); }
  constexpr size_t End() const { return offset + sizeof(T); }
};

}  // namespace tuff
