#include "execution/executors/update_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void UpdateExecutor::Init() {
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  heap_ = table->heap;
  indexes_ = GetCatalog()->GetTableIndexes(table->name);
  done_ = false;
  Child().Init();
}

bool UpdateExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (done_) {
    return false;
  }
  done_ = true;
  *tuple = Tuple{Value::BigInt(UpdateChildRows())};
  return true;
}

int64_t UpdateExecutor::UpdateChildRows() {
  int64_t count = 0;
  Tuple row;
  RID place;
  while (Child().Next(&row, &place)) {
    UpdateRow(place);
    ++count;
  }
  return count;
}

void UpdateExecutor::UpdateRow(RID old_place) {
  Transaction* txn = GetTransaction();
  Tuple old_row;
  heap_->GetTuple(txn, old_place, &old_row);
  const Tuple new_row = GenerateUpdatedTuple(old_row);
  const RID new_place = heap_->UpdateTuple(txn, old_place, new_row);
  for (const IndexInfo* info : indexes_) {
    // The old entry goes first, so that an unchanged unique key does not clash with itself.
    info->index->DeleteEntry(txn, info->KeyOf(old_row), old_place);
    info->index->InsertEntry(txn, info->KeyOf(new_row), new_place);
  }
}

Tuple UpdateExecutor::GenerateUpdatedTuple(const Tuple& old_row) const {
  Tuple new_row = old_row;
  for (const Assignment& assignment : plan_->GetAssignments()) {
    new_row[assignment.column] = assignment.value->Evaluate(old_row);
  }
  return new_row;
}

}  // namespace tuff
