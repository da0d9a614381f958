#include "execution/executors/aggregation_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void AggregationExecutor::Init() {
  cursor_ = {};
  table_.Clear();
  Child().Init();

  Tuple row;
  Tuple key;
  Tuple arguments;
  RID ignored;
  while (Child().Next(&row, &ignored)) {
    plan_->GetGroupBy().Evaluate(row, &key);
    plan_->GetArguments().Evaluate(row, &arguments);
    table_.InsertCombine(key, arguments);
  }
  if (plan_->GetGroupBy().IsEmpty() && table_.IsEmpty()) {
    table_.InsertEmptyGroup();
  }
  cursor_ = table_.Scan();
}

bool AggregationExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  const AbstractExpression* having = plan_->GetHaving();
  while (cursor_.Next()) {
    const Tuple& key = cursor_.GetKey();
    const Tuple& totals = cursor_.GetAggregates();
    if (having == nullptr || having->EvaluateAggregate(key, totals).IsTrue()) {
      plan_->GetOutput().EvaluateAggregate(key, totals, tuple);
      return true;
    }
  }
  return false;
}

}  // namespace tuff
