#include "execution/executors/seq_scan_executor.h"

namespace tuff {

void SeqScanExecutor::Init() {
  cursor_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap->Scan(GetTransaction());
}

bool SeqScanExecutor::Next(Tuple* tuple, RID* rid) {
  const auto* const filter = plan_->GetPredicate();
  while (cursor_.Next()) {
    const auto stored = cursor_.View();
    if (filter && !filter->Evaluate(stored).IsTrue()) {
      continue;
    }
    plan_->GetOutput().Evaluate(stored, tuple);
    *rid = cursor_.GetRID();
    return true;
  }
  return false;
}

}  // namespace tuff
