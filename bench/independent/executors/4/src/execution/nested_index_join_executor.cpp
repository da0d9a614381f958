#include "execution/executors/nested_index_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetInnerTableOid())->heap;
  index_ = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  pending_.clear();
  Child().Init();
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* condition = plan_->GetPredicate();
  while (true) {
    while (pending_.empty()) {
      if (!Child().Next(&left_, rid)) {
        return false;
      }
      plan_->GetKey().Evaluate(left_, &key_);
      index_->ScanKey(GetTransaction(), key_, &pending_);
    }
    heap_->GetTuple(GetTransaction(), pending_.back(), &right_);
    pending_.pop_back();
    if (condition == nullptr || condition->EvaluateJoin(left_, right_).IsTrue()) {
      plan_->GetOutput().EvaluateJoin(left_, right_, tuple);
      return true;
    }
  }
}

}  // namespace tuff
