#include "execution/executors/insert_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void InsertExecutor::Init() {
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  heap_ = table->heap;
  indexes_ = GetCatalog()->GetTableIndexes(table->name);
  done_ = false;
  if (plan_->HasChild()) {
    Child().Init();
  }
}

bool InsertExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (done_) {
    return false;
  }
  done_ = true;
  *tuple = Tuple{Value::BigInt(plan_->HasChild() ? InsertChildRows() : InsertLiteralRows())};
  return true;
}

int64_t InsertExecutor::InsertChildRows() {
  int64_t count = 0;
  Tuple row;
  RID place;
  while (Child().Next(&row, &place)) {
    InsertRow(row);
    ++count;
  }
  return count;
}

int64_t InsertExecutor::InsertLiteralRows() {
  for (const Tuple& row : plan_->GetLiteralRows()) {
    InsertRow(row);
  }
  return static_cast<int64_t>(plan_->GetLiteralRows().size());
}

void InsertExecutor::InsertRow(const Tuple& row) {
  const RID place = heap_->InsertTuple(GetTransaction(), row);
  for (const IndexInfo* info : indexes_) {
    info->index->InsertEntry(GetTransaction(), info->KeyOf(row), place);
  }
}

}  // namespace tuff
