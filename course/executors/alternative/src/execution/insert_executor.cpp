#include "execution/executors/insert_executor.h"

#include <utility>

namespace tuff {

void InsertExecutor::Init() {
  Transaction* txn = GetTransaction();
  const TableInfo* table = GetCatalog()->GetTable(plan_->GetTableOid());
  const std::vector<Tuple> rows = CollectRows();

  // Fill the heap first, and then one index at a time.
  std::vector<RID> places;
  places.reserve(rows.size());
  for (const Tuple& row : rows) {
    places.push_back(table->heap->InsertTuple(txn, row));
  }
  for (const IndexInfo* index : GetCatalog()->GetTableIndexes(table->name)) {
    for (size_t i = 0; i < rows.size(); ++i) {
      index->index->InsertEntry(txn, index->KeyOf(rows[i]), places[i]);
    }
  }
  unreported_count_ = rows.size();
}

bool InsertExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  const std::optional<size_t> count = std::exchange(unreported_count_, std::nullopt);
  if (count.has_value()) {
    *tuple = Tuple{Value::BigInt(*count)};
  }
  return count.has_value();
}

std::vector<Tuple> InsertExecutor::CollectRows() {
  if (!plan_->HasChild()) {
    return plan_->GetLiteralRows();
  }
  std::vector<Tuple> rows;
  Tuple row;
  RID unused;
  for (Child().Init(); Child().Next(&row, &unused);) {
    rows.push_back(row);
  }
  return rows;
}

}  // namespace tuff
