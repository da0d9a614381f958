#include "catalog/wicker_basket.h"

namespace tuff {

int WickerBasket::PriceOf(int eggs) const {
  // BEGIN SOLUTION(price)
  return eggs * CentsForAnEgg();
  // END SOLUTION
}

}  // namespace tuff
