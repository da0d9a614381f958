#include "execution/executors/seq_scan_executor.h"

#include <utility>

namespace tuff {

void SeqScanExecutor::Init() {
  ready_.clear();
  stored_rows_ = GetCatalog()->GetTable(plan_->GetTableOid())->heap->Scan(GetTransaction());
}

bool SeqScanExecutor::Next(Tuple* tuple, RID* rid) {
  while (ready_.empty()) {
    if (!ReadBatch()) {
      return false;
    }
  }
  *tuple = std::move(ready_.front().tuple);
  *rid = ready_.front().rid;
  ready_.pop_front();
  return true;
}

void SeqScanExecutor::Close() {
  ready_.clear();
  stored_rows_ = TableIterator();  // Gives the pin back early.
}

bool SeqScanExecutor::ReadBatch() {
  const AbstractExpression* predicate = plan_->GetPredicate();
  int rows_read = 0;
  for (; rows_read < kBatchSize && stored_rows_.Next(); ++rows_read) {
    const TupleView row = stored_rows_.View();
    if (predicate == nullptr || predicate->Evaluate(row).IsTrue()) {
      ReadyRow& ready = ready_.emplace_back();
      plan_->GetOutput().Evaluate(row, &ready.tuple);
      ready.rid = stored_rows_.GetRID();
    }
  }
  return rows_read > 0;
}

}  // namespace tuff
