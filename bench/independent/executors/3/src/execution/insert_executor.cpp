#include "execution/executors/insert_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void InsertExecutor::Init() {
  done_ = false;
  if (plan_->HasChild()) {
    Child().Init();
  }
}

bool InsertExecutor::Next(Tuple* tuple, RID* rid) {
  if (done_) {
    return false;
  }
  done_ = true;
  Transaction* txn = GetTransaction();
  TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t count = 0;
  std::vector<Tuple> rows;
  if (plan_->HasChild()) {
    while (Child().Next(tuple, rid)) {
      rows.push_back(*tuple);
    }
  } else {
    rows = plan_->GetLiteralRows();
  }
  for (const Tuple& row : rows) {
    RID place = table->heap->InsertTuple(txn, row);
    for (IndexInfo* info : indexes) {
      info->index->InsertEntry(txn, info->KeyOf(row), place);
    }
    count++;
  }
  *tuple = Tuple{Value::BigInt(count)};
  return true;
}

}  // namespace tuff
