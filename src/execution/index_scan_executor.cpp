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
    heap_->GetTuple(GetTransaction(), entries_.GetRID(), &row_);
    if (predicate == nullptr || predicate->Evaluate(row_).IsTrue()) {
      plan_->GetOutput().Evaluate(row_, tuple);
      *rid = entries_.GetRID();
      return true;
    }
  }
  return false;
  // END SOLUTION
}

}  // namespace tuff
