#include "execution/executors/egg_count_executor.h"

#include "catalog/units.h"
#include "common/error.h"

namespace tuff {

int EggCountExecutor::Next() {
  // BEGIN SOLUTION(egg_count)
  if (plan_.dozens == 0) {
    return 0;
  }
  eggs_so_far_ += plan_.dozens * Dozen();
  return eggs_so_far_;
  // END SOLUTION
}

}  // namespace tuff
