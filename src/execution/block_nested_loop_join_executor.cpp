#include "execution/executors/block_nested_loop_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void BlockNestedLoopJoinExecutor::Init() {
  // BEGIN SOLUTION(block_nested_loop_join)
  Outer().Init();
  block_.clear();
  // END SOLUTION
}

bool BlockNestedLoopJoinExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  // BEGIN SOLUTION(block_nested_loop_join)
  while (!block_.empty() || StartBlock()) {
    if (NextMatch(tuple) || NextUnmatched(tuple)) {
      return true;
    }
    block_.clear();
  }
  return false;
  // END SOLUTION
}

// BEGIN SOLUTION(block_nested_loop_join)
bool BlockNestedLoopJoinExecutor::StartBlock() {
  OuterRow row;
  for (RID unused; block_.size() < plan_->GetBlockSize() && Outer().Next(&row.values, &unused);) {
    block_.push_back(row);
  }
  if (block_.empty()) {
    return false;
  }
  Inner().Init();
  next_to_try_ = block_.size();
  next_to_review_ = 0;
  return true;
}

bool BlockNestedLoopJoinExecutor::NextMatch(Tuple* tuple) {
  const JoinType type = plan_->GetJoinType();
  const AbstractExpression* condition = plan_->GetPredicate();
  for (RID unused;; next_to_try_ = 0) {
    while (next_to_try_ < block_.size()) {
      OuterRow& outer = block_[next_to_try_++];
      const bool settled = outer.matched && !EmitsPairs(type);
      if (settled ||
          (condition != nullptr && !condition->EvaluateJoin(outer.values, inner_row_).IsTrue())) {
        continue;
      }
      outer.matched = true;
      if (type != JoinType::kAnti) {
        plan_->GetOutput().EvaluateJoin(outer.values, inner_row_, tuple);
        return true;
      }
    }
    if (!Inner().Next(&inner_row_, &unused)) {
      return false;
    }
  }
}

bool BlockNestedLoopJoinExecutor::NextUnmatched(Tuple* tuple) {
  while (KeepsUnmatchedOuter(plan_->GetJoinType()) && next_to_review_ < block_.size()) {
    if (const OuterRow& outer = block_[next_to_review_++]; !outer.matched) {
      plan_->GetOutput().EvaluateJoin(outer.values, plan_->GetNullInnerRow(), tuple);
      return true;
    }
  }
  return false;
}
// END SOLUTION

}  // namespace tuff
