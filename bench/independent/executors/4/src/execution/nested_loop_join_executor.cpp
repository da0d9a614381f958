#include "execution/executors/nested_loop_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  have_left_ = false;
  Outer().Init();
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* condition = plan_->GetPredicate();
  while (true) {
    if (!have_left_) {
      if (!Outer().Next(&left_, rid)) {
        return false;
      }
      Inner().Init();
      have_left_ = true;
    }
    if (!Inner().Next(&right_, rid)) {
      have_left_ = false;
    } else if (condition == nullptr || condition->EvaluateJoin(left_, right_).IsTrue()) {
      plan_->GetOutput().EvaluateJoin(left_, right_, tuple);
      return true;
    }
  }
}

}  // namespace tuff
