#include "execution/executors/delete_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void DeleteExecutor::Init() {
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  heap_ = table->heap;
  indexes_ = GetCatalog()->GetTableIndexes(table->name);
  done_ = false;
  Child().Init();
}

bool DeleteExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (done_) {
    return false;
  }
  done_ = true;
  *tuple = Tuple{Value::BigInt(DeleteChildRows())};
  return true;
}

int64_t DeleteExecutor::DeleteChildRows() {
  int64_t count = 0;
  Tuple row;
  RID place;
  while (Child().Next(&row, &place)) {
    DeleteRow(place);
    ++count;
  }
  return count;
}

void DeleteExecutor::DeleteRow(RID place) {
  Transaction* txn = GetTransaction();
  Tuple row;
  heap_->GetTuple(txn, place, &row);
  heap_->MarkDelete(txn, place);
  for (const IndexInfo* info : indexes_) {
    info->index->DeleteEntry(txn, info->KeyOf(row), place);
  }
}

}  // namespace tuff
