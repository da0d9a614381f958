#include "execution/executors/limit_executor.h"

namespace tuff {

void LimitExecutor::Init() {
  to_skip_ = plan_->GetOffset();
  remaining_ = plan_->GetLimit();
  Child().Init();
}

bool LimitExecutor::Next(Tuple* tuple, RID* rid) {
  while (remaining_ > 0 && Child().Next(tuple, rid)) {
    if (to_skip_ == 0) {
      --remaining_;
      return true;
    }
    --to_skip_;
  }
  return false;
}

}  // namespace tuff
