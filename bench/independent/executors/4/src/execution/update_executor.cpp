#include "execution/executors/update_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void UpdateExecutor::Init() {
  finished_ = false;
  Child().Init();
}

bool UpdateExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (finished_) {
    return false;
  }
  finished_ = true;

  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  const std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t affected = 0;
  Tuple before;
  RID source;
  while (Child().Next(tuple, &source)) {
    table->heap->GetTuple(txn, source, &before);
    const Tuple after = GenerateUpdatedTuple(before);
    const RID target = table->heap->UpdateTuple(txn, source, after);
    for (const IndexInfo* info : indexes) {
      // The old entry goes first, so that an unchanged unique key does not clash.
      info->index->DeleteEntry(txn, info->KeyOf(before), source);
      info->index->InsertEntry(txn, info->KeyOf(after), target);
    }
    ++affected;
  }
  *tuple = Tuple{Value::BigInt(affected)};
  return true;
}

Tuple UpdateExecutor::GenerateUpdatedTuple(const Tuple& old_row) const {
  Tuple new_row = old_row;
  for (const Assignment& assignment : plan_->GetAssignments()) {
    new_row[assignment.column] = assignment.value->Evaluate(old_row);
  }
  return new_row;
}

}  // namespace tuff
