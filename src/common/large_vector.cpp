#include "common/large_vector.h"

#include <sys/mman.h>

#include <memory>
#include <new>

namespace tuff {
namespace {

constexpr size_t kHugePageBytes = size_t{2} << 20;

bool DeservesHugePages(size_t bytes) { return bytes >= kHugePageBytes / 2; }

size_t InWholeHugePages(size_t bytes) {
  return (bytes + kHugePageBytes - 1) / kHugePageBytes * kHugePageBytes;
}

}  // namespace

void* AllocateLarge(size_t bytes) {
  if (!DeservesHugePages(bytes)) {
    return ::operator new(bytes);
  }
  // A huge page must be aligned, so this maps one too many and gives the ends back.
  const size_t size = InWholeHugePages(bytes);
  size_t room = size + kHugePageBytes;
  void* const mapped =
      ::mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) {
    throw std::bad_alloc();
  }
  void* aligned = mapped;
  std::align(kHugePageBytes, size, aligned, room);
  if (aligned != mapped) {
    ::munmap(mapped, size + kHugePageBytes - room);
  }
  ::munmap(static_cast<char*>(aligned) + size, room - size);
  ::madvise(aligned, size, MADV_HUGEPAGE);
  return aligned;
}

void FreeLarge(void* memory, size_t bytes) noexcept {
  if (DeservesHugePages(bytes)) {
    ::munmap(memory, InWholeHugePages(bytes));
  } else {
    ::operator delete(memory);
  }
}

}  // namespace tuff
