#include "execution/executors/aggregation_executor.h"

namespace tuff {

void AggregationExecutor::Init() {
  cursor_ = SimpleAggregationHashTable::Iterator();
  table_.Clear();
  Child().Init();

  Tuple row;
  Tuple key;
  Tuple arguments;
  for (RID ignored; Child().Next(&row, &ignored);) {
    plan_->GetGroupBy().Evaluate(row, &key);
    plan_->GetArguments().Evaluate(row, &arguments);
    table_.InsertCombine(key, arguments);
  }
  if (plan_->GetGroupBy().IsEmpty() && table_.IsEmpty()) {
    table_.InsertEmptyGroup();
  }
  cursor_ = table_.Scan();
}

bool AggregationExecutor::Next(Tuple* tuple, RID* /*rid*/) {
  const auto* const having = plan_->GetHaving();
  while (cursor_.Next()) {
    const auto& key = cursor_.GetKey();
    const auto& totals = cursor_.GetAggregates();
    if (!having || having->EvaluateAggregate(key, totals).IsTrue()) {
      plan_->GetOutput().EvaluateAggregate(key, totals, tuple);
      return true;
    }
  }
  return false;
}

}  // namespace tuff
