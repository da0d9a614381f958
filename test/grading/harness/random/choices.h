#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace tuff::grading {

/// The decisions behind a random case, as a list of small numbers. A generator that takes 0 to mean
/// the simplest option can have its cases shrunk by zeroing and dropping numbers, with no code to
/// simplify plans. Past the end of the list, every choice is 0.
class Choices {
 public:
  /// Every number is below this. It is divisible by 1 to 8, so that choices are even.
  static constexpr uint32_t kRange = 840;

  explicit Choices(std::vector<uint32_t> numbers) : numbers_(std::move(numbers)) {}

  /// A list for a new case. It is the same on every platform.
  static std::vector<uint32_t> Expand(uint64_t seed, size_t length = 160);

  /// From 0 up to but not including `count`, which is at most kRange.
  size_t Below(size_t count) { return next_ < numbers_.size() ? numbers_[next_++] % count : 0; }

  /// True about once in `n` times, and never on a 0.
  bool OneIn(size_t n) { return Below(n) == n - 1; }

  template <typename T>
  T From(const std::vector<T>& options) {
    return options[Below(options.size())];
  }

 private:
  std::vector<uint32_t> numbers_;
  size_t next_ = 0;
};

/// A hash that is the same on every platform.
uint64_t SeedFrom(std::string_view text);

/// Number `position` of the random sequence that `seed` stands for.
uint64_t RandomAt(uint64_t seed, uint64_t position);

}  // namespace tuff::grading
