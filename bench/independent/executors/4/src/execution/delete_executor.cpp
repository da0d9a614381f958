#include "execution/executors/delete_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void DeleteExecutor::Init() {
  finished_ = false;
  Child().Init();
}

bool DeleteExecutor::Next(Tuple* tuple, RID* rid) {
  if (finished_) {
    return false;
  }
  finished_ = true;

  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  const std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t affected = 0;
  Tuple victim;
  while (Child().Next(tuple, rid)) {
    table->heap->GetTuple(txn, *rid, &victim);
    table->heap->MarkDelete(txn, *rid);
    for (const IndexInfo* info : indexes) {
      info->index->DeleteEntry(txn, info->KeyOf(victim), *rid);
    }
    ++affected;
  }
  *tuple = Tuple{Value::BigInt(affected)};
  return true;
}

}  // namespace tuff
