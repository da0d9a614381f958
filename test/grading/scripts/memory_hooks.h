#pragma once

// A kit compiles the student's files with -fsanitize=thread, which puts a call before each access
// to memory. The files in instrumented/ take the place of ThreadSanitizer, and pass those calls on
// to these hooks. In any other build the hooks are never called.

#include <cstddef>
#include <cstdint>

namespace tuff::grading {

enum class MemoryAccess { kRead, kWrite, kAtomicLoad, kAtomicStore, kAtomicUpdate };

struct MemoryHooks {
  /// It is null while it runs, since the harness may share inline functions with the student.
  void (*on_access)(const void* address, size_t size, MemoryAccess access) = nullptr;
  /// It must neither allocate nor free.
  void (*on_free)(const void* block, size_t size) = nullptr;
  /// Counts all accesses, as a measure of work that needs no clock.
  uint64_t accesses = 0;
};

inline MemoryHooks memory_hooks;

}  // namespace tuff::grading
