#include "catalog/basket.h"
#include "grading/harness/harness.h"

namespace tuff::grading {

TEST(MyTest, NewBasketIsEmpty) {
  Expect(0, [] { return MakeBasket()->Add(0); });
}

}  // namespace tuff::grading
