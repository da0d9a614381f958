#include "grading/harness/random/choices.h"

#include <xxhash.h>

namespace tuff::grading {

std::vector<uint32_t> Choices::Expand(uint64_t seed, size_t length) {
  std::vector<uint32_t> numbers;
  for (size_t i = 0; i < length; ++i) {
    numbers.push_back(RandomAt(seed, i) % kRange);
  }
  return numbers;
}

uint64_t SeedFrom(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

uint64_t RandomAt(uint64_t seed, uint64_t position) {
  return XXH3_64bits_withSeed(&position, sizeof(position), seed);
}

}  // namespace tuff::grading
