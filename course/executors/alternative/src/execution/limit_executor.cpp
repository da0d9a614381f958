#include "execution/executors/limit_executor.h"

#include <utility>

namespace tuff {

void LimitExecutor::Init() {
  Child().Init();
  allowance_ = plan_->GetLimit();

  // Skip the offset, unless no row is wanted anyway.
  for (uint64_t to_skip = plan_->GetOffset(); to_skip > 0 && allowance_ > 0; --to_skip) {
    if (!Child().Next(&upcoming_row_, &upcoming_rid_)) {
      allowance_ = 0;
    }
  }
  LookAhead();
}

bool LimitExecutor::Next(Tuple* tuple, RID* rid) {
  if (!has_upcoming_) {
    return false;
  }
  std::swap(*tuple, upcoming_row_);
  *rid = upcoming_rid_;
  LookAhead();
  return true;
}

void LimitExecutor::LookAhead() {
  has_upcoming_ = allowance_ > 0 && Child().Next(&upcoming_row_, &upcoming_rid_);
  if (has_upcoming_) {
    --allowance_;
  } else {
    Child().Close();  // Lets a scan below give its pin back early.
  }
}

}  // namespace tuff
