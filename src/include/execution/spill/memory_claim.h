#pragma once

#include <cstddef>
#include <utility>

namespace tuff {

class WorkSpace;

/// One container's share of the running plan's WorkSpace, held until Release or destruction.
/// Outside a running plan there is no limit.
class MemoryClaim {
 public:
  MemoryClaim() = default;
  MemoryClaim(MemoryClaim&& other) noexcept { *this = std::move(other); }
  MemoryClaim& operator=(MemoryClaim&& other) noexcept;
  ~MemoryClaim() { Release(); }

  /// Whether the container may take `bytes` in all. If not, it must spill.
  bool Covers(size_t bytes) { return bytes <= held_ || TryGrow(bytes); }
  void Release();

 private:
  bool TryGrow(size_t bytes);

  WorkSpace* space_ = nullptr;
  size_t held_ = 0;
};

}  // namespace tuff
