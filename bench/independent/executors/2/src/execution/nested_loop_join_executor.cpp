#include "execution/executors/nested_loop_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  Outer().Init();
  have_left_ = false;
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* on = plan_->GetPredicate();
  for (;;) {
    if (!have_left_) {
      if (!Outer().Next(&left_, rid)) {
        return false;
      }
      Inner().Init();
    }
    have_left_ = Inner().Next(&right_, rid);
    if (have_left_ && (on == nullptr || on->EvaluateJoin(left_, right_).IsTrue())) {
      plan_->GetOutput().EvaluateJoin(left_, right_, tuple);
      return true;
    }
  }
}

}  // namespace tuff
