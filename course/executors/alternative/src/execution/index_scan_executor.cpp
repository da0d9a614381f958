#include "execution/executors/index_scan_executor.h"

namespace tuff {

void IndexScanExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap;

  // The whole range is read now, but only its RIDs: Next fetches each row when it is wanted.
  unvisited_.clear();
  const Index* index = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  for (IndexIterator entries = index->Scan(GetTransaction(), plan_->GetRange()); entries.Next();) {
    unvisited_.push_back(entries.GetRID());
  }
}

bool IndexScanExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* predicate = plan_->GetPredicate();
  Tuple row;
  do {
    if (unvisited_.empty()) {
      return false;
    }
    *rid = unvisited_.front();
    unvisited_.pop_front();
    heap_->GetTuple(GetTransaction(), *rid, &row);
  } while (predicate != nullptr && !predicate->Evaluate(row).IsTrue());

  plan_->GetOutput().Evaluate(row, tuple);
  return true;
}

void IndexScanExecutor::Close() { unvisited_.clear(); }

}  // namespace tuff
