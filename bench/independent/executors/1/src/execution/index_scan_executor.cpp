#include "execution/executors/index_scan_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void IndexScanExecutor::Init() {
  heap_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap;
  const Index* index = GetCatalog()->GetIndex(plan_->GetIndexOid())->index;
  entries_ = index->Scan(GetTransaction(), plan_->GetRange());
}

bool IndexScanExecutor::Next(Tuple* tuple, RID* rid) {
  while (entries_.Next()) {
    const RID place = entries_.GetRID();
    heap_->GetTuple(GetTransaction(), place, &row_);
    if (Accepts(row_)) {
      plan_->GetOutput().Evaluate(row_, tuple);
      *rid = place;
      return true;
    }
  }
  return false;
}

bool IndexScanExecutor::Accepts(const Tuple& row) const {
  const AbstractExpression* predicate = plan_->GetPredicate();
  return predicate == nullptr || predicate->Evaluate(row).IsTrue();
}

}  // namespace tuff
