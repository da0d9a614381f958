#include "execution/executors/hash_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void HashJoinExecutor::Init() {
  // BEGIN SOLUTION(hash_join)
  table_.Clear();
  Inner().Init();
  Tuple inner_row;
  for (RID unused; Inner().Next(&inner_row, &unused);) {
    plan_->GetInnerKey().Evaluate(inner_row, &key_);
    table_.Insert(key_, inner_row);
  }
  Outer().Init();
  phase_ = Phase::kBetweenOuterRows;
  // END SOLUTION
}

bool HashJoinExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(hash_join)
  const JoinType type = plan_->GetJoinType();
  const ExpressionList& output = plan_->GetOutput();
  while (phase_ != Phase::kUnmatchedInnerRows) {
    if (phase_ == Phase::kBetweenOuterRows) {
      if (!Outer().Next(&outer_row_, rid)) {
        table_.FindUnmatched(&inner_rows_);
        phase_ = Phase::kUnmatchedInnerRows;
        break;
      }
      plan_->GetOuterKey().Evaluate(outer_row_, &key_);
      table_.Find(key_, &inner_rows_);
      outer_row_matched_ = false;
    }

    // For a semi or anti join, the first match settles the outer row.
    const bool found = FindMatch();
    phase_ = found && EmitsPairs(type) ? Phase::kOnOuterRow : Phase::kBetweenOuterRows;
    if (found && type != JoinType::kAnti) {
      output.EvaluateJoin(outer_row_, inner_rows_.GetRow(), tuple);
      return true;
    }
    if (!outer_row_matched_ && KeepsUnmatchedOuter(type)) {
      output.EvaluateJoin(outer_row_, plan_->GetNullInnerRow(), tuple);
      return true;
    }
  }

  if (!KeepsUnmatchedInner(type) || !inner_rows_.Next()) {
    return false;
  }
  output.EvaluateJoin(plan_->GetNullOuterRow(), inner_rows_.GetRow(), tuple);
  return true;
  // END SOLUTION
}

// BEGIN SOLUTION(hash_join)
bool HashJoinExecutor::FindMatch() {
  const AbstractExpression* residual = plan_->GetPredicate();
  while (inner_rows_.Next()) {
    if (residual == nullptr || residual->EvaluateJoin(outer_row_, inner_rows_.GetRow()).IsTrue()) {
      inner_rows_.MarkMatched();
      outer_row_matched_ = true;
      return true;
    }
  }
  return false;
}
// END SOLUTION

}  // namespace tuff
