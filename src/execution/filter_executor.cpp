#include "execution/executors/filter_executor.h"

namespace tuff {

void FilterExecutor::Init() { Child().Init(); }

bool FilterExecutor::Next(Tuple* tuple, RID* rid) {
  while (Child().Next(tuple, rid)) {
    if (plan_->GetPredicate()->Evaluate(*tuple).IsTrue()) {
      return true;
    }
  }
  return false;
}

}  // namespace tuff
