#include "execution/executors/aggregation_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void AggregationExecutor::Init() {
  groups_ = SimpleAggregationHashTable::Iterator();
  table_.Clear();
  Child().Init();
  BuildGroups();
  groups_ = table_.Scan();
}

bool AggregationExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  while (groups_.Next()) {
    if (Accepts(groups_.GetKey(), groups_.GetAggregates())) {
      plan_->GetOutput().EvaluateAggregate(groups_.GetKey(), groups_.GetAggregates(), tuple);
      return true;
    }
  }
  return false;
}

void AggregationExecutor::BuildGroups() {
  if (plan_->GetGroupBy().IsEmpty()) {
    table_.InsertEmptyGroup();
  }
  Tuple row;
  Tuple key;
  Tuple arguments;
  RID unused;
  while (Child().Next(&row, &unused)) {
    plan_->GetGroupBy().Evaluate(row, &key);
    plan_->GetArguments().Evaluate(row, &arguments);
    table_.InsertCombine(key, arguments);
  }
}

bool AggregationExecutor::Accepts(const Tuple& key, const Tuple& aggregates) const {
  const AbstractExpression* having = plan_->GetHaving();
  return having == nullptr || having->EvaluateAggregate(key, aggregates).IsTrue();
}

}  // namespace tuff
