#include "execution/executors/nested_index_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  // BEGIN SOLUTION(nested_index_join)
  Child().Init();
  inner_heap_ = GetCatalog()->GetTable(plan_->GetInnerTableOid())->heap;
  index_ = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  matches_.clear();
  next_match_ = 0;
  // END SOLUTION
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(nested_index_join)
  const AbstractExpression* predicate = plan_->GetPredicate();
  while (true) {
    while (next_match_ < matches_.size()) {
      const RID match = matches_[next_match_++];
      const TupleView inner_row = inner_heap_->ViewTuple(GetTransaction(), match, &pin_);
      if (predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row).IsTrue()) {
        plan_->GetOutput().EvaluateJoin(outer_row_, inner_row, tuple);
        return true;
      }
    }
    if (!Child().Next(&outer_row_, rid)) {
      pin_ = {};
      return false;
    }
    plan_->GetKey().Evaluate(outer_row_, &key_);
    index_->ScanKey(GetTransaction(), key_, &matches_);
    next_match_ = 0;
  }
  // END SOLUTION
}

}  // namespace tuff
