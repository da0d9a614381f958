#include "catalog/basket.h"
#include "grading/harness/harness.h"

namespace tuff::grading {

TEST(PriceTest, TwoEggs) {
  Expect(50, [] { return MakeBasket()->PriceOf(2); });
}

}  // namespace tuff::grading
