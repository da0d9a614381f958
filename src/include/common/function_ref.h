#pragma once

#include <utility>

namespace tuff {

template <typename Signature>
class FunctionRef;

/// A callback parameter that borrows the caller's lambda. Unlike std::function it never allocates,
/// and it must not be kept after the call that received it.
template <typename Result, typename... Args>
class FunctionRef<Result(Args...)> {
 public:
  template <typename Callable>
  FunctionRef(const Callable& callable)
      : callable_(&callable), call_([](const void* target, Args&&... args) -> Result {
          return (*static_cast<const Callable*>(target))(std::forward<Args>(args)...);
        }) {}

  Result operator()(Args... args) const { return call_(callable_, std::forward<Args>(args)...); }

 private:
  const void* callable_;
  Result (*call_)(const void*, Args&&...);
};

}  // namespace tuff
