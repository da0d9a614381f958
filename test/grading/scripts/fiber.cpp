#include "grading/scripts/fiber.h"

#include <cxxabi.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>

#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#else  // Valgrind then tells the stacks apart by how far they are from each other.
#define VALGRIND_STACK_REGISTER(start, end) 0
#endif

#if defined(__SANITIZE_ADDRESS__)
#define TUFF_HAS_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TUFF_HAS_ASAN
#endif
#endif

#ifdef TUFF_HAS_ASAN
#include <sanitizer/asan_interface.h>
#endif

namespace tuff::grading {
namespace {

constexpr size_t kStackBytes = size_t{512} << 10;
/// What lies below each stack can be neither read nor written, so an overflow is a crash.
constexpr size_t kStackSpacing = size_t{4} << 20;

char* all_stacks = nullptr;
Fiber* leaving = nullptr;
Fiber* arriving = nullptr;

char* BottomOfStack(size_t stack) { return all_stacks + (stack + 1) * kStackSpacing - kStackBytes; }

void MapStacks() {
  void* mapped = ::mmap(nullptr, Fiber::kStacks * kStackSpacing, PROT_NONE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) {
    throw std::bad_alloc();
  }
  all_stacks = static_cast<char*>(mapped);
  for (size_t stack = 0; stack < Fiber::kStacks; ++stack) {
    char* bottom = BottomOfStack(stack);
    if (::mprotect(bottom, kStackBytes, PROT_READ | PROT_WRITE) != 0) {
      throw std::bad_alloc();
    }
    [[maybe_unused]] const auto id = VALGRIND_STACK_REGISTER(bottom, bottom + kStackBytes);
  }
}

}  // namespace

void Fiber::Prepare(size_t stack, void (*entry)()) {
  if (all_stacks == nullptr) {
    MapStacks();
  }
  entry_ = entry;
  stack_bottom_ = BottomOfStack(stack);
  stack_size_ = kStackBytes;
#ifdef TUFF_HAS_ASAN
  __asan_unpoison_memory_region(stack_bottom_, stack_size_);
#endif
  ::getcontext(&context_);
  context_.uc_stack = {BottomOfStack(stack), 0, kStackBytes};
  context_.uc_link = nullptr;
  ::makecontext(&context_, &Enter, 0);
  context_.uc_stack = {};  // Or AddressSanitizer would forget the live frames at each switch.
}

void Fiber::SwitchTo(Fiber* next, [[maybe_unused]] bool has_ended) {
  lowest_in_use_ = static_cast<const char*>(__builtin_frame_address(0));
  void* const in_flight = abi::__cxa_get_globals();
  std::memcpy(&exceptions_, in_flight, sizeof(exceptions_));
  std::memcpy(in_flight, &next->exceptions_, sizeof(exceptions_));
  leaving = this;
  arriving = next;
#ifdef TUFF_HAS_ASAN
  __sanitizer_start_switch_fiber(has_ended ? nullptr : &fake_stack_, next->stack_bottom_,
                                 next->stack_size_);
#endif
  ::swapcontext(&context_, &next->context_);
  Arrive();
}

std::vector<char> Fiber::CopyOfStack() const {
  if (lowest_in_use_ == nullptr) {
    return {};
  }
#ifdef TUFF_HAS_ASAN
  __asan_unpoison_memory_region(stack_bottom_, stack_size_);
#endif
  std::vector<char> copy(lowest_in_use_, static_cast<const char*>(stack_bottom_) + stack_size_);
  // The registers and the exceptions in flight can point at objects too.
  const auto* self = reinterpret_cast<const char*>(this);
  copy.insert(copy.end(), self, self + sizeof(Fiber));
  return copy;
}

bool Fiber::IsOnAStack(const void* address) {
  return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(all_stacks) <
         kStacks * kStackSpacing;
}

void Fiber::Enter() {
  Arrive();
  arriving->entry_();
}

void Fiber::Arrive() {
#ifdef TUFF_HAS_ASAN
  __sanitizer_finish_switch_fiber(arriving->fake_stack_, &leaving->stack_bottom_,
                                  &leaving->stack_size_);
#endif
  leaving = nullptr;
}

}  // namespace tuff::grading
