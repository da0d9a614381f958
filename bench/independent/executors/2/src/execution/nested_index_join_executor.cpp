#include "execution/executors/nested_index_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetInnerTableOid())->heap;
  index_ = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  candidates_.clear();
  Child().Init();
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* on = plan_->GetPredicate();
  for (;;) {
    while (candidates_.empty()) {
      if (!Child().Next(&left_, rid)) {
        return false;
      }
      plan_->GetKey().Evaluate(left_, &key_);
      index_->ScanKey(GetTransaction(), key_, &candidates_);
    }
    // The order is free, so the matches are taken from the back.
    heap_->GetTuple(GetTransaction(), candidates_.back(), &right_);
    candidates_.pop_back();
    if (on == nullptr || on->EvaluateJoin(left_, right_).IsTrue()) {
      plan_->GetOutput().EvaluateJoin(left_, right_, tuple);
      return true;
    }
  }
}

}  // namespace tuff
