#include "execution/executors/limit_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void LimitExecutor::Init() {
  to_skip_ = plan_->GetOffset();
  to_emit_ = plan_->GetLimit();
  Child().Init();
}

bool LimitExecutor::Next(Tuple* tuple, RID* rid) {
  while (to_emit_ > 0 && Child().Next(tuple, rid)) {
    if (to_skip_ == 0) {
      --to_emit_;
      return true;
    }
    --to_skip_;
  }
  return false;
}

}  // namespace tuff
