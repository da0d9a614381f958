#include "execution/executors/update_executor.h"

namespace tuff {

void UpdateExecutor::Init() {
  pending_ = true;
  Child().Init();
}

bool UpdateExecutor::Next(Tuple* tuple, RID* /*rid*/) {
  if (!std::exchange(pending_, false)) {
    return false;
  }
  auto* const txn = GetTransaction();
  const auto& table = *GetCatalog()->GetTable(plan_->GetTableOid());
  const auto indexes = GetCatalog()->GetTableIndexes(table.name);

  int64_t affected = 0;
  Tuple before;
  for (RID from; Child().Next(tuple, &from); ++affected) {
    table.heap->GetTuple(txn, from, &before);
    const Tuple after = GenerateUpdatedTuple(before);
    const RID to = table.heap->UpdateTuple(txn, from, after);
    for (const auto* info : indexes) {
      // The old entry goes first, so that an unchanged unique key does not clash with itself.
      info->index->DeleteEntry(txn, info->KeyOf(before), from);
      info->index->InsertEntry(txn, info->KeyOf(after), to);
    }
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
