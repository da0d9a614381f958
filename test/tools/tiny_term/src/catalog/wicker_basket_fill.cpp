#include "catalog/units.h"
#include "catalog/wicker_basket.h"

namespace tuff {

std::unique_ptr<Basket> MakeBasket() { return std::make_unique<WickerBasket>(); }

int WickerBasket::Add(int dozens) {
  // BEGIN SOLUTION(fill)
  eggs_in_basket_ += dozens * Dozen();
  return eggs_in_basket_;
  // END SOLUTION
}

}  // namespace tuff
