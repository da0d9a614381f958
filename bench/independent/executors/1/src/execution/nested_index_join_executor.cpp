#include "execution/executors/nested_index_join_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetInnerTableOid())->heap;
  index_ = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  matches_.clear();
  next_match_ = 0;
  Child().Init();
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  while (NextPair()) {
    if (PairMatches()) {
      plan_->GetOutput().EvaluateJoin(outer_row_, inner_row_, tuple);
      return true;
    }
  }
  return false;
}

bool NestedIndexJoinExecutor::PairMatches() const {
  const AbstractExpression* predicate = plan_->GetPredicate();
  return predicate == nullptr || predicate->EvaluateJoin(outer_row_, inner_row_).IsTrue();
}

bool NestedIndexJoinExecutor::NextPair() {
  while (next_match_ == matches_.size()) {
    if (!AdvanceOuter()) {
      return false;
    }
  }
  heap_->GetTuple(GetTransaction(), matches_[next_match_++], &inner_row_);
  return true;
}

bool NestedIndexJoinExecutor::AdvanceOuter() {
  RID unused;
  if (!Child().Next(&outer_row_, &unused)) {
    return false;
  }
  plan_->GetKey().Evaluate(outer_row_, &key_);
  index_->ScanKey(GetTransaction(), key_, &matches_);
  next_match_ = 0;
  return true;
}

}  // namespace tuff
