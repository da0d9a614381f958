#include "execution/executors/insert_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void InsertExecutor::Init() {
  if (plan_->HasChild()) {
    Child().Init();
  }
  pending_ = true;
}

bool InsertExecutor::Next(Tuple* tuple, RID* rid) {
  if (!pending_) {
    return false;
  }
  pending_ = false;
  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  const auto indexes = GetCatalog()->GetTableIndexes(table->name);
  int64_t affected = 0;
  const auto store = [&](const Tuple& row) {
    const RID place = table->heap->InsertTuple(txn, row);
    for (const IndexInfo* info : indexes) {
      info->index->InsertEntry(txn, info->KeyOf(row), place);
    }
    ++affected;
  };
  if (plan_->HasChild()) {
    while (Child().Next(tuple, rid)) {
      store(*tuple);
    }
  } else {
    for (const Tuple& row : plan_->GetLiteralRows()) {
      store(row);
    }
  }
  *tuple = Tuple{Value::BigInt(affected)};
  return true;
}

}  // namespace tuff
