#include "catalog/units.h"

#include "common/error.h"

namespace tuff {

int Dozen() {
  // BEGIN SOLUTION(units)
  return 12;
  // END SOLUTION
}

int Gross() {
  // BEGIN SOLUTION(units)
  return Dozen() * Dozen();
  // END SOLUTION
}

}  // namespace tuff
