#include "execution/executors/aggregation_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void AggregationExecutor::Init() {
  // BEGIN SOLUTION(aggregation)
  table_.Clear();
  Child().Init();

  Tuple input;
  RID unused_rid;
  Tuple key;
  Tuple arguments;
  while (Child().Next(&input, &unused_rid)) {
    plan_->GetGroupBy().Evaluate(input, &key);
    plan_->GetArguments().Evaluate(input, &arguments);
    table_.InsertCombine(key, arguments);
  }
  // Without GROUP BY there is always one group, even of no rows.
  if (plan_->GetGroupBy().IsEmpty() && table_.IsEmpty()) {
    table_.InsertEmptyGroup();
  }
  groups_ = table_.Scan();
  // END SOLUTION
}

bool AggregationExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  // BEGIN SOLUTION(aggregation)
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
  // END SOLUTION
}

}  // namespace tuff
