#include "execution/executors/index_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void IndexScanExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap;
  const IndexInfo* info = GetCatalog()->GetIndex(plan_->GetIndexOid());
  cursor_ = info->index->Scan(GetTransaction(), plan_->GetRange());
}

bool IndexScanExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* filter = plan_->GetPredicate();
  while (cursor_.Next()) {
    *rid = cursor_.GetRID();
    heap_->GetTuple(GetTransaction(), *rid, &stored_);
    if (filter != nullptr && !filter->Evaluate(stored_).IsTrue()) {
      continue;
    }
    plan_->GetOutput().Evaluate(stored_, tuple);
    return true;
  }
  return false;
}

}  // namespace tuff
