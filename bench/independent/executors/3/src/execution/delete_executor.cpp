#include "execution/executors/delete_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void DeleteExecutor::Init() {
  done_ = false;
  Child().Init();
}

bool DeleteExecutor::Next(Tuple* tuple, RID* rid) {
  if (done_) {
    return false;
  }
  done_ = true;
  Transaction* txn = GetTransaction();
  TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t count = 0;
  while (Child().Next(tuple, rid)) {
    Tuple row;
    table->heap->GetTuple(txn, *rid, &row);
    table->heap->MarkDelete(txn, *rid);
    for (IndexInfo* info : indexes) {
      info->index->DeleteEntry(txn, info->KeyOf(row), *rid);
    }
    count++;
  }
  *tuple = Tuple{Value::BigInt(count)};
  return true;
}

}  // namespace tuff
