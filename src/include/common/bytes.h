#pragma once

#include <bit>
#include <cstddef>
#include <cstring>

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

/// A T at a fixed offset of a page or record. A byte format is a list of these.
template <typename T>
struct Field {
  size_t offset;

  T Get(const char* base) const { return Load<T>(base + offset); }
  void Set(char* base, T value) const { Store(base + offset, value); }
  constexpr size_t End() const { return offset + sizeof(T); }
};

}  // namespace tuff
