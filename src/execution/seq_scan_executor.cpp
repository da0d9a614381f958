#include "execution/executors/seq_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void SeqScanExecutor::Init() {
  // BEGIN SOLUTION(seq_scan)
  rows_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap->Scan(GetTransaction());
  // END SOLUTION
}

bool SeqScanExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(seq_scan)
  const AbstractExpression* predicate = plan_->GetPredicate();
  while (rows_.Next()) {
    const TupleView row = rows_.View();
    if (predicate == nullptr || predicate->Evaluate(row).IsTrue()) {
      plan_->GetOutput().Evaluate(row, tuple);
      *rid = rows_.GetRID();
      return true;
    }
  }
  return false;
  // END SOLUTION
}

}  // namespace tuff
