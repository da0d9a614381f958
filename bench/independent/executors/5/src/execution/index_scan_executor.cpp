#include "execution/executors/index_scan_executor.h"

namespace tuff {

void IndexScanExecutor::Init() {
  const auto& catalog = *GetCatalog();
  heap_ = catalog.GetTable(plan_->GetTableOid())->heap;
  cursor_ =
      catalog.GetIndex(plan_->GetIndexOid())->index->Scan(GetTransaction(), plan_->GetRange());
}

bool IndexScanExecutor::Next(Tuple* tuple, RID* rid) {
  const auto* const filter = plan_->GetPredicate();
  while (cursor_.Next()) {
    *rid = cursor_.GetRID();
    heap_->GetTuple(GetTransaction(), *rid, &stored_);
    if (!filter || filter->Evaluate(stored_).IsTrue()) {
      plan_->GetOutput().Evaluate(stored_, tuple);
      return true;
    }
  }
  return false;
}

}  // namespace tuff
