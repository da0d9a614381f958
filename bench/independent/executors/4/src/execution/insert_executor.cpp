#include "execution/executors/insert_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void InsertExecutor::Init() {
  finished_ = false;
  if (plan_->HasChild()) {
    Child().Init();
  }
}

bool InsertExecutor::Next(Tuple* tuple, RID* rid) {
  if (finished_) {
    return false;
  }
  finished_ = true;

  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  const std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table->name);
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
