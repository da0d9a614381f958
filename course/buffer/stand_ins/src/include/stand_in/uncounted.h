#pragma once

#if __has_include(<valgrind/callgrind.h>)
#include <valgrind/callgrind.h>
#else
#define CALLGRIND_TOGGLE_COLLECT
#endif

namespace tuff::stand_in {

/// While one lasts, `make leaderboard` counts no instruction. It is for work that only a stand-in
/// does, and that would hide the student's own.
class Uncounted {
 public:
  Uncounted() { CALLGRIND_TOGGLE_COLLECT; }
  Uncounted(const Uncounted&) = delete;
  Uncounted& operator=(const Uncounted&) = delete;
  ~Uncounted() { CALLGRIND_TOGGLE_COLLECT; }
};

}  // namespace tuff::stand_in
