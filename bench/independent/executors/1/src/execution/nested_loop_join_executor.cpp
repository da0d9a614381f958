#include "execution/executors/nested_loop_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  has_outer_row_ = false;
  Outer().Init();
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  while (NextPair()) {
    if (PairMatches()) {
      plan_->GetOutput().EvaluateJoin(outer_row_, inner_row_, tuple);
      return true;
    }
  }
  return false;
}

bool NestedLoopJoinExecutor::PairMatches() const {
  const AbstractExpression* predicate = plan_->GetPredicate();
  return predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row_).IsTrue();
}

bool NestedLoopJoinExecutor::NextPair() {
  RID unused;
  while (!has_outer_row_ || !Inner().Next(&inner_row_, &unused)) {
    if (!AdvanceOuter()) {
      return false;
    }
  }
  return true;
}

bool NestedLoopJoinExecutor::AdvanceOuter() {
  RID unused;
  has_outer_row_ = Outer().Next(&outer_row_, &unused);
  if (has_outer_row_) {
    Inner().Init();
  }
  return has_outer_row_;
}

}  // namespace tuff
