#include "catalog/units.h"

namespace tuff {
namespace stand_in {

int MonthsInAYear() { return 4 * 3; }

}  // namespace stand_in

int Dozen() { return stand_in::MonthsInAYear(); }
int Gross() { return 144; }

}  // namespace tuff
