#include "execution/executors/seq_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void SeqScanExecutor::Init() {
  rows_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap->Scan(GetTransaction());
}

bool SeqScanExecutor::Next(Tuple* tuple, RID* rid) {
  while (rows_.Next()) {
    const TupleView row = rows_.View();
    if (Accepts(row)) {
      plan_->GetOutput().Evaluate(row, tuple);
      *rid = rows_.GetRID();
      return true;
    }
  }
  return false;
}

bool SeqScanExecutor::Accepts(const TupleView& row) const {
  const AbstractExpression* predicate = plan_->GetPredicate();
  return predicate == nullptr || predicate->Evaluate(row).IsTrue();
}

}  // namespace tuff
