#include "execution/executors/update_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void UpdateExecutor::Init() {
  // BEGIN SOLUTION(update)
  Child().Init();
  table_ = GetCatalog()->GetTable(plan_->GetTableOid());
  indexes_ = GetCatalog()->GetTableIndexes(table_->name);
  done_ = false;
  // END SOLUTION
}

bool UpdateExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  // BEGIN SOLUTION(update)
  if (done_) {
    return false;
  }
  done_ = true;

  Transaction* txn = GetTransaction();
  int64_t updated = 0;
  Tuple old_row;
  for (RID old_rid; Child().Next(tuple, &old_rid); ++updated) {
    // The child's row may be a projection, so only its RID is of use.
    table_->heap->GetTuple(txn, old_rid, &old_row);
    const Tuple new_row = GenerateUpdatedTuple(old_row);
    const RID new_rid = table_->heap->UpdateTuple(txn, old_rid, new_row);
    for (const IndexInfo* info : indexes_) {
      // Even an unchanged key needs a new entry, since the row has a new RID.
      info->index->DeleteEntry(txn, info->KeyOf(old_row), old_rid);
      info->index->InsertEntry(txn, info->KeyOf(new_row), new_rid);
    }
  }
  *tuple = {Value::BigInt(updated)};
  return true;
  // END SOLUTION
}

Tuple UpdateExecutor::GenerateUpdatedTuple(const Tuple& old_row) const {
  Tuple new_row = old_row;
  for (const Assignment& assignment : plan_->GetAssignments()) {
    new_row[assignment.column] = assignment.value->Evaluate(old_row);
  }
  return new_row;
}

}  // namespace tuff
