#include "execution/executors/nested_loop_join_executor.h"

namespace tuff {

void NestedLoopJoinExecutor::Init() {
  Outer().Init();
  state_ = State::kNeedOuterRow;
}

bool NestedLoopJoinExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  do {
    state_ = Step();
  } while (state_ != State::kHavePair && state_ != State::kFinished);

  if (state_ == State::kFinished) {
    return false;
  }
  plan_->GetOutput().EvaluateJoin(outer_row_, inner_row_, tuple);
  return true;
}

NestedLoopJoinExecutor::State NestedLoopJoinExecutor::Step() {
  RID unused;
  switch (state_) {
    case State::kNeedOuterRow:
      if (!Outer().Next(&outer_row_, &unused)) {
        return State::kFinished;
      }
      Inner().Init();  // With no outer row, the inner child is never started.
      return State::kNeedInnerRow;

    case State::kHavePair:  // That pair has been emitted: go on with the same outer row.
    case State::kNeedInnerRow: {
      if (!Inner().Next(&inner_row_, &unused)) {
        Inner().Close();
        return State::kNeedOuterRow;
      }
      const AbstractExpression* predicate = plan_->GetPredicate();
      const bool matches =
          predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row_).IsTrue();
      return matches ? State::kHavePair : State::kNeedInnerRow;
    }

    case State::kFinished:
      break;
  }
  return State::kFinished;
}

}  // namespace tuff
