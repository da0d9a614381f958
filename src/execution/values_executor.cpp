#include "execution/executors/values_executor.h"

namespace tuff {

void ValuesExecutor::Init() { position_ = 0; }

bool ValuesExecutor::Next(Tuple* tuple, RID* rid) {
  if (position_ == plan_->GetRows().size()) {
    return false;
  }
  *tuple = plan_->GetRows()[position_];
  *rid = plan_->GetRID(position_);
  ++position_;
  return true;
}

}  // namespace tuff
