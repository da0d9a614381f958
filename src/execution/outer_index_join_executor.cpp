#include "execution/executors/outer_index_join_executor.h"

namespace tuff {

void OuterIndexJoinExecutor::Init() {
  inner_table_ = GetCatalog()->GetTable(plan_->GetInnerTableOid());
  index_info_ = GetCatalog()->GetIndex(plan_->GetIndexOid());
  null_row_.Resize(inner_table_->schema.Size());
  candidates_ = {};
  Child().Init();
}

bool OuterIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const bool is_left = plan_->GetJoinType() == JoinType::kLeft;
  bool has_partner = is_left && AdvanceToPartner();
  for (bool is_wanted = has_partner; !is_wanted;) {
    if (!Child().Next(&outer_row_, rid)) {
      return false;
    }
    plan_->GetKey().Evaluate(outer_row_, &probe_.prefix);
    candidates_ = index_info_->index->Scan(GetTransaction(), probe_);
    has_partner = AdvanceToPartner();
    is_wanted = is_left || has_partner == (plan_->GetJoinType() == JoinType::kSemi);
  }
  plan_->GetOutput().EvaluateJoin(outer_row_, has_partner ? partner_ : null_row_, tuple);
  return true;
}

bool OuterIndexJoinExecutor::AdvanceToPartner() {
  while (candidates_.Next()) {
    inner_table_->heap->GetTuple(GetTransaction(), candidates_.GetRID(), &partner_);
    if (!plan_->GetPredicate() ||
        plan_->GetPredicate()->EvaluateJoin(outer_row_, partner_).IsTrue()) {
      return true;
    }
  }
  return false;
}

}  // namespace tuff
