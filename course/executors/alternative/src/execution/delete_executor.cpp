#include "execution/executors/delete_executor.h"

namespace tuff {

void DeleteExecutor::Init() {
  // Init only reads, so calling it twice deletes nothing twice.
  doomed_.emplace();
  Tuple unused;
  RID place;
  for (Child().Init(); Child().Next(&unused, &place);) {
    doomed_->push_back(place);
  }
}

bool DeleteExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (!doomed_.has_value()) {
    return false;
  }
  DeleteRows(*doomed_);
  *tuple = Tuple{Value::BigInt(doomed_->size())};
  doomed_.reset();
  return true;
}

void DeleteExecutor::DeleteRows(const std::vector<RID>& places) {
  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  for (const RID place : places) {
    table->heap->MarkDelete(txn, place);
  }

  // A statement can still read the rows that it has deleted, which is how their keys are found.
  Tuple row;
  for (const IndexInfo* index : GetCatalog()->GetTableIndexes(table->name)) {
    for (const RID place : places) {
      table->heap->GetTuple(txn, place, &row);
      index->index->DeleteEntry(txn, index->KeyOf(row), place);
    }
  }
}

}  // namespace tuff
