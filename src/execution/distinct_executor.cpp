#include "execution/executors/distinct_executor.h"

namespace tuff {

void DistinctExecutor::Init() {
  seen_.Clear();
  Child().Init();
}

bool DistinctExecutor::Next(Tuple* tuple, RID* rid) {
  while (Child().Next(tuple, rid)) {
    if (seen_.Insert(*tuple)) {
      return true;
    }
  }
  return seen_.NextPutOff(tuple);
}

}  // namespace tuff
