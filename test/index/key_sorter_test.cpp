#include "index/key_sorter.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "storage/page/page.h"
#include "support/random.h"

namespace tuff {
namespace {

TEST(KeySorterTest, SortsTheSameInMemoryAndInRuns) {
  Random random(1);
  std::vector<std::string> keys;
  for (int i = 0; i < 3000; ++i) {
    const size_t size = random.OneIn(10) ? kPageSize - random.Below(2) : random.Below(12);
    std::string& key = keys.emplace_back(size, '\0');
    for (size_t at = size - std::min<size_t>(size, 3); at < size; ++at) {
      key[at] = static_cast<char>(random.Below(256));
    }
  }
  std::vector<std::string> expected = keys;
  std::sort(expected.begin(), expected.end());

  for (const size_t limit : {SIZE_MAX, size_t{0}}) {
    WorkSpace work_space(limit, FileSystem::Real());
    {
      KeySorter sorter(&work_space, /*own_bytes=*/1000);
      for (const std::string& key : keys) {
        sorter.Add(key);
      }
      EXPECT_EQ(work_space.GetClaimed() > size_t{1} << 20, limit > 0);
      sorter.Sort();
      std::vector<std::string> found;
      while (const std::optional<std::string_view> key = sorter.Next()) {
        found.emplace_back(*key);
      }
      EXPECT_TRUE(found == expected);
      EXPECT_EQ(sorter.Next(), std::nullopt);
    }
    EXPECT_EQ(work_space.GetClaimed(), 0);
  }
}

}  // namespace
}  // namespace tuff
