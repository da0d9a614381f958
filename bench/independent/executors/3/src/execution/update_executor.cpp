#include "execution/executors/update_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void UpdateExecutor::Init() {
  done_ = false;
  Child().Init();
}

bool UpdateExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (done_) {
    return false;
  }
  done_ = true;
  Transaction* txn = GetTransaction();
  TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t count = 0;
  Tuple child_row;
  RID place;
  while (Child().Next(&child_row, &place)) {
    Tuple old_row;
    table->heap->GetTuple(txn, place, &old_row);
    Tuple new_row = GenerateUpdatedTuple(old_row);
    RID new_place = table->heap->UpdateTuple(txn, place, new_row);
    for (IndexInfo* info : indexes) {
      info->index->DeleteEntry(txn, info->KeyOf(old_row), place);
      info->index->InsertEntry(txn, info->KeyOf(new_row), new_place);
    }
    count++;
  }
  *tuple = Tuple{Value::BigInt(count)};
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
