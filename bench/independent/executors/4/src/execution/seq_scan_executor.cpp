#include "execution/executors/seq_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void SeqScanExecutor::Init() {
  cursor_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap->Scan(GetTransaction());
}

bool SeqScanExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* filter = plan_->GetPredicate();
  while (cursor_.Next()) {
    const TupleView stored = cursor_.View();
    if (filter != nullptr && !filter->Evaluate(stored).IsTrue()) {
      continue;
    }
    plan_->GetOutput().Evaluate(stored, tuple);
    *rid = cursor_.GetRID();
    return true;
  }
  return false;
}

}  // namespace tuff
