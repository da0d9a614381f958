#include "catalog/basket.h"
#include "grading/harness/harness.h"

namespace tuff::grading {

TEST(FillTest, AddsUp) {
  Expect(36, [] {
    const std::unique_ptr<Basket> basket = MakeBasket();
    basket->Add(1);
    return basket->Add(2);
  });
}

}  // namespace tuff::grading
