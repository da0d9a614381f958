#include "execution/executors/nested_loop_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  // BEGIN SOLUTION(nested_loop_join)
  Outer().Init();
  has_outer_row_ = false;
  // END SOLUTION
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(nested_loop_join)
  const AbstractExpression* predicate = plan_->GetPredicate();
  while (has_outer_row_ || Outer().Next(&outer_row_, rid)) {
    if (!has_outer_row_) {
      has_outer_row_ = true;
      Inner().Init();
    }
    while (Inner().Next(&inner_row_, rid)) {
      if (predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row_).IsTrue()) {
        plan_->GetOutput().EvaluateJoin(outer_row_, inner_row_, tuple);
        return true;
      }
    }
    has_outer_row_ = false;
  }
  return false;
  // END SOLUTION
}

}  // namespace tuff
