#pragma once

#include <cstddef>
#include <vector>

namespace tuff {

/// Memory for an array that is read in random order. A large one lies in the processor's 2 MiB
/// pages where the system allows, so that far fewer reads have to wait for the page tables.
void* AllocateLarge(size_t bytes);
void FreeLarge(void* memory, size_t bytes) noexcept;

// NOLINTBEGIN(readability-identifier-naming): the standard library chooses these names
template <typename T>
struct LargeAllocator {
  using value_type = T;

  LargeAllocator() = default;
  template <typename Other>
  explicit LargeAllocator(const LargeAllocator<Other>& /*other*/) {}

  T* allocate(size_t count) { return static_cast<T*>(AllocateLarge(count * sizeof(T))); }
  void deallocate(T* items, size_t count) noexcept { FreeLarge(items, count * sizeof(T)); }
  bool operator==(const LargeAllocator&) const = default;
};
// NOLINTEND(readability-identifier-naming)

template <typename T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

template <typename T>
size_t BytesIn(const LargeVector<T>& items) {
  return items.size() * sizeof(T);
}

}  // namespace tuff
