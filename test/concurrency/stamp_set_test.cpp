#include "concurrency/stamp_set.h"

#include <gtest/gtest.h>

#include <set>

#include "support/random.h"

namespace tuff {
namespace {

TEST(StampSet, JoinsRangesThatTouch) {
  StampSet stamps;
  for (const StampRange range : {StampRange{7, 8}, {1, 3}, {4, 5}, {3, 4}}) {
    stamps.Add(range);
  }
  EXPECT_EQ(stamps.Ranges(), (std::vector<StampRange>{{1, 5}, {7, 8}}));
}

TEST(StampSet, AgreesWithAPlainSet) {
  Random random(1);
  StampSet stamps;
  std::set<stamp_t> model;
  for (int step = 0; step < 60; ++step) {
    const stamp_t begin = random.Below(200);
    const stamp_t end = begin + 1 + random.Below(6);
    stamps.Add({begin, end});
    for (stamp_t stamp = 0; stamp < 210; ++stamp) {
      if (stamp >= begin && stamp < end) {
        model.insert(stamp);
      }
      ASSERT_EQ(stamps.Contains(stamp), model.contains(stamp)) << stamp;
    }
    ASSERT_EQ(stamps.Min(), *model.begin());
  }
}

}  // namespace
}  // namespace tuff
