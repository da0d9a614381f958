#include "execution/make_executor.h"
#include "grading/harness/harness.h"

namespace tuff::grading {

TEST(EggCountTest, Debt) {
  Expect(-12, [] { return CountEggs(-1); });
}

}  // namespace tuff::grading
