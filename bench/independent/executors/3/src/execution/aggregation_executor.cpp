#include "execution/executors/aggregation_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void AggregationExecutor::Init() {
  groups_ = SimpleAggregationHashTable::Iterator();
  table_.Clear();
  Child().Init();
  Tuple row;
  Tuple key;
  Tuple arguments;
  RID rid;
  while (Child().Next(&row, &rid)) {
    plan_->GetGroupBy().Evaluate(row, &key);
    plan_->GetArguments().Evaluate(row, &arguments);
    table_.InsertCombine(key, arguments);
  }
  // Without GROUP BY there is always one group.
  if (table_.IsEmpty() && plan_->GetGroupBy().Size() == 0) {
    table_.InsertEmptyGroup();
  }
  groups_ = table_.Scan();
}

bool AggregationExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  const AbstractExpression* having = plan_->GetHaving();
  while (groups_.Next()) {
    const Tuple& key = groups_.GetKey();
    const Tuple& aggregates = groups_.GetAggregates();
    if (having == nullptr || having->EvaluateAggregate(key, aggregates).IsTrue()) {
      plan_->GetOutput().EvaluateAggregate(key, aggregates, tuple);
      return true;
    }
  }
  return false;
}

}  // namespace tuff
