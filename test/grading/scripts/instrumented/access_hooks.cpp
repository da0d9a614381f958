// The functions that code compiled with -fsanitize=thread calls. See memory_hooks.h.
//
// Nothing here may call an inline function: the linker could pick the student's copy of it, which
// would call back here.

#include <cstring>

#include "../memory_hooks.h"

namespace tuff::grading {
namespace {

void PassOn(const volatile void* address, size_t size, MemoryAccess access) {
  ++memory_hooks.accesses;
  if (auto* const hook = memory_hooks.on_access) {
    memory_hooks.on_access = nullptr;
    hook(const_cast<const void*>(address), size, access);
    memory_hooks.on_access = hook;
  }
}

}  // namespace

// NOLINTBEGIN: the compilers choose these names and types

#define TUFF_PLAIN_HOOKS(bytes)                                                                 \
  void __tsan_read##bytes(void* at) { PassOn(at, bytes, MemoryAccess::kRead); }                 \
  void __tsan_write##bytes(void* at) { PassOn(at, bytes, MemoryAccess::kWrite); }               \
  void __tsan_unaligned_read##bytes(const void* at) { PassOn(at, bytes, MemoryAccess::kRead); } \
  void __tsan_unaligned_write##bytes(void* at) { PassOn(at, bytes, MemoryAccess::kWrite); }

#define TUFF_UPDATE_HOOK(bits, name, builtin)                                                 \
  uint##bits##_t __tsan_atomic##bits##_##name(volatile void* at, uint##bits##_t value, int) { \
    PassOn(at, sizeof(value), MemoryAccess::kAtomicUpdate);                                   \
    return builtin(static_cast<volatile uint##bits##_t*>(at), value, __ATOMIC_SEQ_CST);       \
  }

#define TUFF_COMPARE_HOOK(bits, name)                                                             \
  bool __tsan_atomic##bits##_##name(volatile void* at, void* expected, uint##bits##_t value, int, \
                                    int) {                                                        \
    PassOn(at, sizeof(value), MemoryAccess::kAtomicUpdate);                                       \
    return __atomic_compare_exchange_n(static_cast<volatile uint##bits##_t*>(at),                 \
                                       static_cast<uint##bits##_t*>(expected), value, false,      \
                                       __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);                       \
  }

#define TUFF_ATOMIC_HOOKS(bits)                                                                \
  uint##bits##_t __tsan_atomic##bits##_load(const volatile void* at, int) {                    \
    PassOn(at, bits / 8, MemoryAccess::kAtomicLoad);                                           \
    return __atomic_load_n(static_cast<const volatile uint##bits##_t*>(at), __ATOMIC_SEQ_CST); \
  }                                                                                            \
  void __tsan_atomic##bits##_store(volatile void* at, uint##bits##_t value, int) {             \
    PassOn(at, sizeof(value), MemoryAccess::kAtomicStore);                                     \
    __atomic_store_n(static_cast<volatile uint##bits##_t*>(at), value, __ATOMIC_SEQ_CST);      \
  }                                                                                            \
  TUFF_UPDATE_HOOK(bits, exchange, __atomic_exchange_n)                                        \
  TUFF_UPDATE_HOOK(bits, fetch_add, __atomic_fetch_add)                                        \
  TUFF_UPDATE_HOOK(bits, fetch_sub, __atomic_fetch_sub)                                        \
  TUFF_UPDATE_HOOK(bits, fetch_and, __atomic_fetch_and)                                        \
  TUFF_UPDATE_HOOK(bits, fetch_or, __atomic_fetch_or)                                          \
  TUFF_UPDATE_HOOK(bits, fetch_xor, __atomic_fetch_xor)                                        \
  TUFF_COMPARE_HOOK(bits, compare_exchange_strong)                                             \
  TUFF_COMPARE_HOOK(bits, compare_exchange_weak)                                               \
  uint##bits##_t __tsan_atomic##bits##_compare_exchange_val(                                   \
      volatile void* at, uint##bits##_t expected, uint##bits##_t value, int, int) {            \
    __tsan_atomic##bits##_compare_exchange_strong(at, &expected, value, 0, 0);                 \
    return expected;                                                                           \
  }

extern "C" {

TUFF_PLAIN_HOOKS(1)
TUFF_PLAIN_HOOKS(2)
TUFF_PLAIN_HOOKS(4)
TUFF_PLAIN_HOOKS(8)
TUFF_PLAIN_HOOKS(16)
TUFF_ATOMIC_HOOKS(8)
TUFF_ATOMIC_HOOKS(16)
TUFF_ATOMIC_HOOKS(32)
TUFF_ATOMIC_HOOKS(64)

void __tsan_read_range(void* at, size_t size) { PassOn(at, size, MemoryAccess::kRead); }
void __tsan_write_range(void* at, size_t size) { PassOn(at, size, MemoryAccess::kWrite); }

// Newer versions of Clang call these three. The others call the C library, which is not watched.
void* __tsan_memcpy(void* to, const void* from, size_t size) { return memcpy(to, from, size); }
void* __tsan_memmove(void* to, const void* from, size_t size) { return memmove(to, from, size); }
void* __tsan_memset(void* to, int byte, size_t size) { return memset(to, byte, size); }

void __tsan_init() {}
void __tsan_func_entry(void*) {}
void __tsan_func_exit(void*) {}
void __tsan_vptr_update(void*, void*) {}
void __tsan_vptr_read(void*) {}
void __tsan_atomic_thread_fence(int) {}
void __tsan_atomic_signal_fence(int) {}

}  // extern "C"

// NOLINTEND

}  // namespace tuff::grading
