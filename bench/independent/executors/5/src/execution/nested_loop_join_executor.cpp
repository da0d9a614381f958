#include "execution/executors/nested_loop_join_executor.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  mid_pass_ = false;
  Outer().Init();
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const auto* const condition = plan_->GetPredicate();
  while (mid_pass_ || Outer().Next(&left_, rid)) {
    if (!mid_pass_) {
      Inner().Init();
    }
    mid_pass_ = Inner().Next(&right_, rid);
    if (mid_pass_ && (!condition || condition->EvaluateJoin(left_, right_).IsTrue())) {
      plan_->GetOutput().EvaluateJoin(left_, right_, tuple);
      return true;
    }
  }
  return false;
}

}  // namespace tuff
