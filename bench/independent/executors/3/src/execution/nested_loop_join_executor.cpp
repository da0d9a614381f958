#include "execution/executors/nested_loop_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  Outer().Init();
  have_outer_ = false;
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* predicate = plan_->GetPredicate();
  Tuple inner_row;
  while (true) {
    if (!have_outer_) {
      if (!Outer().Next(&outer_row_, rid)) {
        return false;
      }
      have_outer_ = true;
      Inner().Init();
    }
    while (Inner().Next(&inner_row, rid)) {
      if (predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row).IsTrue()) {
        plan_->GetOutput().EvaluateJoin(outer_row_, inner_row, tuple);
        return true;
      }
    }
    have_outer_ = false;
  }
}

}  // namespace tuff
