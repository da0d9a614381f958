#pragma once

#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <random>

#include "type/value.h"

namespace tuff {

/// Seeded choices that are the same with every standard library.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  int Below(size_t limit) { return static_cast<int>(engine_() % limit); }
  bool OneIn(int count) { return Below(count) == 0; }

  template <typename Range>
  auto Pick(const Range& choices) {
    return *std::next(choices.begin(), Below(choices.size()));
  }

  /// A value of `type`, never NULL. Extremes, neighbours and repeats come up often.
  Value ValueOf(Type type);

 private:
  int64_t Between(int64_t low, int64_t high);

  std::mt19937_64 engine_;
};

/// How often to repeat a random step: `full`, or a tenth of it if TUFF_LIGHT is set, as it is
/// under Valgrind.
inline int Rounds(int full) { return std::getenv("TUFF_LIGHT") == nullptr ? full : full / 10 + 1; }

/// Whether TUFF_FULL is set, as it is by `make check-durability`: tests then run at full size.
inline bool IsFullRun() { return std::getenv("TUFF_FULL") != nullptr; }

}  // namespace tuff
