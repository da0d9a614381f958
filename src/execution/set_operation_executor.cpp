#include "execution/executors/set_operation_executor.h"

namespace tuff {

void SetOperationExecutor::Init() {
  right_rows_.Clear();
  copies_left_.clear();
  Child(1).Init();
  Tuple row;
  for (RID unused; Child(1).Next(&row, &unused);) {
    const auto [number, is_new] = right_rows_.Insert(row);
    if (is_new) {
      copies_left_.push_back(0);
    }
    ++copies_left_[number];
  }
  Child(0).Init();
}

bool SetOperationExecutor::Next(Tuple* tuple, RID* rid) {
  while (Child(0).Next(tuple, rid)) {
    const std::optional<size_t> number = right_rows_.Find(*tuple);
    const bool has_copy = number && copies_left_[*number] > 0;
    if (has_copy) {
      --copies_left_[*number];
    }
    if (has_copy == (plan_->GetOperation() == SetOperation::kIntersectAll)) {
      return true;
    }
  }
  return false;
}

}  // namespace tuff
