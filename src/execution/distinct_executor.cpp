#include "execution/executors/distinct_executor.h"

namespace tuff {

void DistinctExecutor::Init() {
  seen_.Clear();
  Child().Init();
}

bool DistinctExecutor::Next(Tuple* tuple, RID* rid) {
  while (Child().Next(tuple, rid)) {
    if (seen_.Insert(*tuple).is_new) {
      return true;
    }
  }
  return false;
}

}  // namespace tuff
