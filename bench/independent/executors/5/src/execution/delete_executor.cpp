#include "execution/executors/delete_executor.h"

namespace tuff {

void DeleteExecutor::Init() {
  pending_ = true;
  Child().Init();
}

bool DeleteExecutor::Next(Tuple* tuple, RID* /*rid*/) {
  if (!std::exchange(pending_, false)) {
    return false;
  }
  auto* const txn = GetTransaction();
  const auto& table = *GetCatalog()->GetTable(plan_->GetTableOid());
  const auto indexes = GetCatalog()->GetTableIndexes(table.name);

  int64_t affected = 0;
  Tuple stored;
  for (RID victim; Child().Next(tuple, &victim); ++affected) {
    table.heap->GetTuple(txn, victim, &stored);
    table.heap->MarkDelete(txn, victim);
    for (const auto* info : indexes) {
      info->index->DeleteEntry(txn, info->KeyOf(stored), victim);
    }
  }
  *tuple = Tuple{Value::BigInt(affected)};
  return true;
}

}  // namespace tuff
