#include "execution/executors/nested_index_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  table_ = GetCatalog()->GetTable(plan_->GetInnerTableOid());
  index_ = GetCatalog()->GetIndex(plan_->GetIndexOid());
  matches_.clear();
  position_ = 0;
  Child().Init();
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* predicate = plan_->GetPredicate();
  Tuple inner_row;
  while (true) {
    while (position_ < matches_.size()) {
      table_->heap->GetTuple(GetTransaction(), matches_[position_], &inner_row);
      position_++;
      if (predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row).IsTrue()) {
        plan_->GetOutput().EvaluateJoin(outer_row_, inner_row, tuple);
        return true;
      }
    }
    if (!Child().Next(&outer_row_, rid)) {
      return false;
    }
    Tuple key;
    plan_->GetKey().Evaluate(outer_row_, &key);
    index_->index->ScanKey(GetTransaction(), key, &matches_);
    position_ = 0;
  }
}

}  // namespace tuff
