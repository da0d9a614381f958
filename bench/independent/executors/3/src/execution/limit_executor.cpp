#include "execution/executors/limit_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void LimitExecutor::Init() {
  Child().Init();
  skipped_ = 0;
  emitted_ = 0;
}

bool LimitExecutor::Next(Tuple* tuple, RID* rid) {
  if (emitted_ >= plan_->GetLimit()) {
    return false;
  }
  while (Child().Next(tuple, rid)) {
    if (skipped_ < plan_->GetOffset()) {
      skipped_++;
    } else {
      emitted_++;
      return true;
    }
  }
  return false;
}

}  // namespace tuff
