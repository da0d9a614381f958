#include "execution/executors/update_executor.h"

#include <utility>

namespace tuff {

void UpdateExecutor::Init() { armed_ = true; }

bool UpdateExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (!std::exchange(armed_, false)) {
    return false;
  }
  const TableInfo& table = *GetCatalog()->GetTable(plan_->GetTableOid());
  const std::vector<Change> changes = PlanChanges(table);
  ApplyChanges(table, changes);
  *tuple = Tuple{Value::BigInt(changes.size())};
  return true;
}

std::vector<UpdateExecutor::Change> UpdateExecutor::PlanChanges(const TableInfo& table) {
  std::vector<Change> changes;
  Tuple unused;  // The child's row may be any projection, so the heap is asked for the whole one.
  RID place;
  for (Child().Init(); Child().Next(&unused, &place);) {
    Change& change = changes.emplace_back();
    change.old_place = place;
    table.heap->GetTuple(GetTransaction(), place, &change.old_row);
    change.new_row = GenerateUpdatedTuple(change.old_row);
  }
  return changes;
}

void UpdateExecutor::ApplyChanges(const TableInfo& table, const std::vector<Change>& changes) {
  Transaction* txn = GetTransaction();
  const std::vector<IndexInfo*> indexes = GetCatalog()->GetTableIndexes(table.name);

  // All old entries go before any new one comes, so a row may take a key that another gives up.
  for (const IndexInfo* index : indexes) {
    for (const Change& change : changes) {
      index->index->DeleteEntry(txn, index->KeyOf(change.old_row), change.old_place);
    }
  }
  for (const Change& change : changes) {
    const RID new_place = table.heap->UpdateTuple(txn, change.old_place, change.new_row);
    for (const IndexInfo* index : indexes) {
      index->index->InsertEntry(txn, index->KeyOf(change.new_row), new_place);
    }
  }
}

Tuple UpdateExecutor::GenerateUpdatedTuple(const Tuple& old_row) const {
  Tuple new_row = old_row;
  for (const Assignment& assignment : plan_->GetAssignments()) {
    new_row[assignment.column] = assignment.value->Evaluate(old_row);
  }
  return new_row;
}

}  // namespace tuff
