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
  if (to_emit_ == 0 || !SkipOffset(tuple, rid) || !Child().Next(tuple, rid)) {
    return false;
  }
  --to_emit_;
  return true;
}

bool LimitExecutor::SkipOffset(Tuple* tuple, RID* rid) {
  for (; to_skip_ > 0; --to_skip_) {
    if (!Child().Next(tuple, rid)) {
      return false;
    }
  }
  return true;
}

}  // namespace tuff
