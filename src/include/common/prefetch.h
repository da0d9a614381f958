#pragma once

// A read from main memory takes as long as hundreds of instructions, but many such reads can be
// under way at once. So code that knows where it will read next says so early.

#include <cstddef>

namespace tuff {

inline constexpr size_t kCacheLine = 64;

/// A table of this size no longer stays in the processor's nearest caches during a scan.
inline constexpr size_t kCachedBytes = size_t{256} << 10;

/// Starts to bring `size` bytes, at least one, into the cache.
inline void Prefetch(const void* start, size_t size) {
  const char* bytes = static_cast<const char*>(start);
  for (size_t offset = 0; offset < size; offset += kCacheLine) {
    __builtin_prefetch(bytes + offset);
  }
  __builtin_prefetch(bytes + size - 1);
}

}  // namespace tuff
