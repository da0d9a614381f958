#include "execution/executors/index_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void IndexScanExecutor::Init() {
  // BEGIN SOLUTION(index_scan)
  heap_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap;
  const Index* index = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  entries_ = index->Scan(GetTransaction(), plan_->GetRange());
  // END SOLUTION
}

bool IndexScanExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(index_scan)
  const AbstractExpression* predicate = plan_->GetPredicate();
  while (entries_.Next()) {
    const TupleView row = heap_->ViewTuple(GetTransaction(), entries_.GetRID(), &pin_);
    if (predicate == nullptr || predicate->Evaluate(row).IsTrue()) {
      plan_->GetOutput().Evaluate(row, tuple);
      *rid = entries_.GetRID();
      return true;
    }
  }
  pin_ = {};
  return false;
  // END SOLUTION
}

}  // namespace tuff
