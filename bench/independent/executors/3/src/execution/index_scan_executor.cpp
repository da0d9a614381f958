#include "execution/executors/index_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void IndexScanExecutor::Init() {
  table_ = GetCatalog()->GetTable(plan_->GetTableOid());
  IndexInfo* info = GetCatalog()->GetIndex(plan_->GetIndexOid());
  entries_ = info->index->Scan(GetTransaction(), plan_->GetRange());
}

bool IndexScanExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* predicate = plan_->GetPredicate();
  Tuple row;
  while (entries_.Next()) {
    table_->heap->GetTuple(GetTransaction(), entries_.GetRID(), &row);
    if (predicate == nullptr || predicate->Evaluate(row).IsTrue()) {
      plan_->GetOutput().Evaluate(row, tuple);
      *rid = entries_.GetRID();
      return true;
    }
  }
  return false;
}

}  // namespace tuff
