#include "common/bytes.h"

#include <gtest/gtest.h>

#include <numeric>

#include "common/large_vector.h"
#include "support/random.h"

namespace tuff {
namespace {

TEST(BytesTest, CompareBytesAgreesWithTheLibrary) {
  Random random(1);
  const auto extend = [&](std::string text) {
    for (int more = random.Below(11); more > 0; --more) {
      text += random.Pick(std::string_view("\0a\xFF", 3));
    }
    return text;
  };
  for (int round = 0; round < Rounds(5000); ++round) {
    const std::string shared = extend("");
    const std::string a = extend(shared);
    const std::string b = extend(shared);
    ASSERT_TRUE((CompareBytes(a, b) <=> 0) == (a <=> b)) << testing::PrintToString(std::pair(a, b));
  }
}

TEST(LargeVectorTest, KeepsItsItemsAsItGrowsIntoHugePages) {
  LargeVector<int64_t> numbers;
  for (int64_t n = 0; n < 600'000; ++n) {
    numbers.push_back(n);
  }
  EXPECT_EQ(std::accumulate(numbers.begin(), numbers.end(), int64_t{0}), 179'999'700'000);
}

}  // namespace
}  // namespace tuff
