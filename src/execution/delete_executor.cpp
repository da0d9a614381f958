#include "execution/executors/delete_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void DeleteExecutor::Init() {
  // BEGIN SOLUTION(delete)
  Child().Init();
  table_ = GetCatalog()->GetTable(plan_->GetTableOid());
  indexes_ = GetCatalog()->GetTableIndexes(table_->name);
  done_ = false;
  // END SOLUTION
}

bool DeleteExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(delete)
  if (done_) {
    return false;
  }
  done_ = true;

  Transaction* txn = GetTransaction();
  int64_t deleted = 0;
  Tuple row;
  for (; Child().Next(tuple, rid); ++deleted) {
    // The child's row may be a projection, and the keys need the whole one.
    table_->heap->GetTuple(txn, *rid, &row);
    table_->heap->MarkDelete(txn, *rid);
    for (const IndexInfo* info : indexes_) {
      info->index->DeleteEntry(txn, info->KeyOf(row), *rid);
    }
  }
  *tuple = {Value::BigInt(deleted)};
  return true;
  // END SOLUTION
}

}  // namespace tuff
