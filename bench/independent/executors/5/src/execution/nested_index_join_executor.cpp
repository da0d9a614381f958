#include "execution/executors/nested_index_join_executor.h"

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetInnerTableOid())->heap;
  index_ = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  candidates_.clear();
  Child().Init();
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const auto* const condition = plan_->GetPredicate();
  for (;;) {
    while (candidates_.empty()) {
      if (!Child().Next(&left_, rid)) {
        return false;
      }
      plan_->GetKey().Evaluate(left_, &key_);
      index_->ScanKey(GetTransaction(), key_, &candidates_);
    }
    heap_->GetTuple(GetTransaction(), candidates_.back(), &right_);
    candidates_.pop_back();
    if (!condition || condition->EvaluateJoin(left_, right_).IsTrue()) {
      plan_->GetOutput().EvaluateJoin(left_, right_, tuple);
      return true;
    }
  }
}

}  // namespace tuff
