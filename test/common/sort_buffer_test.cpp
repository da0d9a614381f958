#include "common/sort_buffer.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/random.h"

namespace tuff {
namespace {

TEST(SortBufferTest, AgreesWithAStableSort) {
  Random random(1);
  SortBuffer buffer;
  for (const int count : {0, 1, 41, 300, Rounds(6000)}) {
    // Few different bytes, so that keys tie for several digits and some are prefixes of others.
    std::vector<std::pair<std::string, std::string>> records(count);
    buffer.Clear();
    for (auto& [key, body] : records) {
      key.assign(random.Below(3) * 7, 'p');
      for (int length = random.Below(9); length > 0; --length) {
        key += random.Pick(std::string_view("\0\1\xff", 3));
      }
      body = std::to_string(buffer.Size());
      body.copy(buffer.Add(key, body.size()), body.size());
    }
    buffer.Sort();
    std::stable_sort(records.begin(), records.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    ASSERT_EQ(buffer.Size(), records.size());
    for (size_t i = 0; i < records.size(); ++i) {
      ASSERT_EQ(buffer.At(i).key, records[i].first);
      ASSERT_EQ(buffer.At(i).body, records[i].second);
    }
  }
}

}  // namespace
}  // namespace tuff
