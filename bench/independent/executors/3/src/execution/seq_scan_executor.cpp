#include "execution/executors/seq_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void SeqScanExecutor::Init() {
  TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  rows_ = table->heap->Scan(GetTransaction());
}

bool SeqScanExecutor::Next(Tuple* tuple, RID* rid) {
  const AbstractExpression* predicate = plan_->GetPredicate();
  while (rows_.Next()) {
    if (predicate == nullptr || predicate->Evaluate(rows_.View()).IsTrue()) {
      plan_->GetOutput().Evaluate(rows_.View(), tuple);
      *rid = rows_.GetRID();
      return true;
    }
  }
  return false;
}

}  // namespace tuff
