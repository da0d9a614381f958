#pragma once

#include <ucontext.h>

#include <cstddef>
#include <vector>

namespace tuff::grading {

/// A line of execution with a stack of its own. All fibers share one real thread, and each runs
/// until it switches to another. The C library does the switching.
class Fiber {
 public:
  static constexpr size_t kStacks = 5;

  /// Stands for the code that is running now, so that a fiber can switch back to it.
  Fiber() = default;
  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;
  ~Fiber() = default;

  /// Makes the first switch to this fiber call `entry`, which must never return. Whatever used the
  /// stack with this number before is dropped, and its destructors are not run.
  void Prepare(size_t stack, void (*entry)());

  /// This must be the running fiber. The call returns when another one switches back, which none
  /// may do if this one `has_ended`.
  void SwitchTo(Fiber* next, bool has_ended = false);

  /// A copy of what is on the stack of a fiber that is not running. Whoever keeps it keeps the
  /// fiber's objects reachable, so that a leak checker does not report them.
  std::vector<char> CopyOfStack() const;

  static bool IsOnAStack(const void* address);

 private:
  /// How the C++ runtime tracks the exceptions in flight. It keeps one for each real thread.
  struct ExceptionState {
    void* caught = nullptr;
    unsigned uncaught = 0;
  };

  static void Enter();
  static void Arrive();

  ucontext_t context_{};
  void (*entry_)() = nullptr;
  ExceptionState exceptions_;
  const char* lowest_in_use_ = nullptr;
  const void* stack_bottom_ = nullptr;
  size_t stack_size_ = 0;
  [[maybe_unused]] void* fake_stack_ = nullptr;  // AddressSanitizer's.
};

}  // namespace tuff::grading
