#include "execution/executors/filter_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void FilterExecutor::Init() {
  // BEGIN SOLUTION(filter)
  Child().Init();
  // END SOLUTION
}

bool FilterExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(filter)
  while (Child().Next(tuple, rid)) {
    if (plan_->GetPredicate()->Evaluate(*tuple).IsTrue()) {
      return true;
    }
  }
  return false;
  // END SOLUTION
}

}  // namespace tuff
