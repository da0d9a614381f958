#include "execution/executors/outer_index_join_executor.h"

namespace tuff {

void OuterIndexJoinExecutor::Init() {
  table_ = GetCatalog()->GetTable(plan_->GetInnerTableOid());
  index_info_ = GetCatalog()->GetIndex(plan_->GetIndexOid());
  null_row_.Resize(table_->schema.Size());
  on_outer_row_ = false;
  Child().Init();
}

bool OuterIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const JoinType type = plan_->GetJoinType();
  while (on_outer_row_ || Child().Next(&outer_row_, rid)) {
    if (!on_outer_row_) {
      plan_->GetKey().Evaluate(outer_row_, &probe_.prefix);
      candidates_ = index_info_->index->Scan(GetTransaction(), probe_);
      outer_row_matched_ = false;
    }
    const bool found = FindMatch();
    on_outer_row_ = found && EmitsPairs(type);
    if (found ? type != JoinType::kAnti : !outer_row_matched_ && KeepsUnmatchedOuter(type)) {
      plan_->GetOutput().EvaluateJoin(outer_row_, found ? candidate_ : null_row_, tuple);
      return true;
    }
  }
  return false;
}

bool OuterIndexJoinExecutor::FindMatch() {
  const AbstractExpression* residual = plan_->GetPredicate();
  while (candidates_.Next()) {
    table_->heap->GetTuple(GetTransaction(), candidates_.GetRID(), &candidate_);
    if (residual == nullptr || residual->EvaluateJoin(outer_row_, candidate_).IsTrue()) {
      outer_row_matched_ = true;
      return true;
    }
  }
  return false;
}

}  // namespace tuff
