#include "execution/executors/insert_executor.h"

namespace tuff {

void InsertExecutor::Init() {
  pending_ = true;
  if (plan_->HasChild()) {
    Child().Init();
  }
}

bool InsertExecutor::Next(Tuple* tuple, RID* /*rid*/) {
  if (!std::exchange(pending_, false)) {
    return false;
  }
  auto* const txn = GetTransaction();
  const auto& table = *GetCatalog()->GetTable(plan_->GetTableOid());
  const auto indexes = GetCatalog()->GetTableIndexes(table.name);

  int64_t affected = 0;
  const auto store = [&](const Tuple& row) {
    const RID where = table.heap->InsertTuple(txn, row);
    for (const auto* info : indexes) {
      info->index->InsertEntry(txn, info->KeyOf(row), where);
    }
    ++affected;
  };
  if (plan_->HasChild()) {
    for (RID ignored; Child().Next(tuple, &ignored);) {
      store(*tuple);
    }
  } else {
    for (const auto& row : plan_->GetLiteralRows()) {
      store(row);
    }
  }
  *tuple = Tuple{Value::BigInt(affected)};
  return true;
}

}  // namespace tuff
