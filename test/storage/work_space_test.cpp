#include "storage/disk/work_space.h"

#include <gtest/gtest.h>

namespace tuff {
namespace {

TEST(WorkSpaceTest, AClaimLeavesSomeForTheNextUntilOnlyTheSmallOnesAreGranted) {
  constexpr size_t kMegabyte = size_t{1} << 20;
  WorkSpace space(16 * kMegabyte, FileSystem::Real());
  EXPECT_EQ(space.Claim(0, 13 * kMegabyte), 0U);
  EXPECT_EQ(space.Claim(0, 12 * kMegabyte), 12 * kMegabyte);
  EXPECT_EQ(space.Claim(0, 3 * kMegabyte), 3 * kMegabyte);
  EXPECT_EQ(space.Claim(3 * kMegabyte, 4 * kMegabyte), 3 * kMegabyte);
  for (int claim = 0; claim < 8; ++claim) {
    EXPECT_GE(space.Claim(0, kMegabyte / 4), kMegabyte / 4);
  }
  space.Release(space.GetClaimed());
  EXPECT_EQ(space.Claim(0, 12 * kMegabyte), 12 * kMegabyte);
}

}  // namespace
}  // namespace tuff
