#include "execution/executors/insert_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void InsertExecutor::Init() {
  // BEGIN SOLUTION(insert)
  if (plan_->HasChild()) {
    Child().Init();
  }
  table_ = GetCatalog()->GetTable(plan_->GetTableOid());
  indexes_ = GetCatalog()->GetTableIndexes(table_->name);
  done_ = false;
  // END SOLUTION
}

bool InsertExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(insert)
  if (done_) {
    return false;
  }
  done_ = true;

  int64_t inserted = 0;
  if (plan_->HasChild()) {
    for (Tuple row; Child().Next(&row, rid); ++inserted) {
      InsertRow(row);
    }
  } else {
    for (const Tuple& literal : plan_->GetLiteralRows()) {
      InsertRow(literal);
      ++inserted;
    }
  }
  *tuple = {Value::BigInt(inserted)};
  return true;
  // END SOLUTION
}

// BEGIN SOLUTION(insert)
void InsertExecutor::InsertRow(const Tuple& row) {
  const RID stored_at = table_->heap->InsertTuple(GetTransaction(), row);
  for (const IndexInfo* info : indexes_) {
    info->index->InsertEntry(GetTransaction(), info->KeyOf(row), stored_at);
  }
}
// END SOLUTION

}  // namespace tuff
