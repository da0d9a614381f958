#include "execution/executors/update_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void UpdateExecutor::Init() {
  Child().Init();
  pending_ = true;
}

bool UpdateExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (!pending_) {
    return false;
  }
  pending_ = false;
  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  const auto indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t affected = 0;
  Tuple before;
  while (Child().Next(tuple, rid)) {
    table->heap->GetTuple(txn, *rid, &before);
    const Tuple after = GenerateUpdatedTuple(before);
    const RID moved = table->heap->UpdateTuple(txn, *rid, after);
    for (const IndexInfo* info : indexes) {
      info->index->DeleteEntry(txn, info->KeyOf(before), *rid);
      info->index->InsertEntry(txn, info->KeyOf(after), moved);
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
