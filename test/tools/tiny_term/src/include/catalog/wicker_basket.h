#pragma once

#include "catalog/basket.h"

namespace tuff {

class WickerBasket final : public Basket {
 public:
  int Add(int dozens) override;
  int PriceOf(int eggs) const override;

 private:
  // BEGIN SOLUTION(fill)
  int eggs_in_basket_ = 0;
  // END SOLUTION
};

}  // namespace tuff
