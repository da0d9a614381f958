#include "execution/make_executor.h"
#include "grading/harness/harness.h"

namespace tuff::grading {

TEST(EggCountTest, None) {
  Expect(0, [] { return CountEggs(0); });
}

TEST(EggCountTest, TwoDozen) {
  Expect(24, [] { return CountEggs(2); });
}

}  // namespace tuff::grading
