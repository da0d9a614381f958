#include "execution/executors/nested_index_join_executor.h"

#include <utility>

namespace tuff {

void NestedIndexJoinExecutor::Init() {
  results_.clear();
  Child().Init();
}

bool NestedIndexJoinExecutor::Next(Tuple* tuple, RID* rid) {
  // The caller's tuple holds the outer row for as long as that is needed.
  while (results_.empty()) {
    if (!Child().Next(tuple, rid)) {
      return false;
    }
    JoinOuterRow(*tuple);
  }
  *tuple = std::move(results_.back());
  results_.pop_back();
  return true;
}

void NestedIndexJoinExecutor::JoinOuterRow(const Tuple& outer_row) {
  Transaction* txn = GetTransaction();
  const TableHeap* heap = GetCatalog()->GetTable(plan_->GetInnerTableOid())->heap;
  const Index* index = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  const AbstractExpression* predicate = plan_->GetPredicate();

  Tuple key;
  plan_->GetKey().Evaluate(outer_row, &key);

  // Like ScanKey, an Equal range finds nothing if the key has a NULL in it.
  Tuple inner_row;
  for (IndexIterator entries = index->Scan(txn, KeyRange::Equal(std::move(key))); entries.Next();) {
    heap->GetTuple(txn, entries.GetRID(), &inner_row);
    if (predicate == nullptr || predicate->EvaluateJoin(outer_row, inner_row).IsTrue()) {
      plan_->GetOutput().EvaluateJoin(outer_row, inner_row, &results_.emplace_back());
    }
  }
}

}  // namespace tuff
