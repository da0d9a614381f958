#include "execution/executors/aggregation_executor.h"

namespace tuff {

void AggregationExecutor::Init() { groups_.reset(); }

bool AggregationExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (!groups_.has_value()) {
    groups_ = BuildGroups();
  }
  // Each group is taken out as it is visited, so there is no cursor to keep.
  const AbstractExpression* having = plan_->GetHaving();
  while (!groups_->empty()) {
    const Groups::node_type group = groups_->extract(groups_->begin());
    const Tuple aggregates = Finish(group.mapped());
    if (having == nullptr || having->EvaluateAggregate(group.key(), aggregates).IsTrue()) {
      plan_->GetOutput().EvaluateAggregate(group.key(), aggregates, tuple);
      return true;
    }
  }
  return false;
}

AggregationExecutor::Groups AggregationExecutor::BuildGroups() {
  const std::vector<AggregateCall>& calls = plan_->GetAggregates();
  Groups groups;
  if (plan_->GetGroupBy().IsEmpty()) {
    groups.try_emplace(Tuple(), calls.size());  // The one group exists even with no rows.
  }

  Tuple row;
  Tuple key;
  Tuple arguments;
  RID unused;
  for (Child().Init(); Child().Next(&row, &unused);) {
    plan_->GetGroupBy().Evaluate(row, &key);
    plan_->GetArguments().Evaluate(row, &arguments);
    std::vector<Accumulator>& accumulators = groups.try_emplace(key, calls.size()).first->second;
    for (size_t i = 0; i < calls.size(); ++i) {
      accumulators[i].Add(calls[i].function, arguments[i]);
    }
  }
  Child().Close();
  return groups;
}

Tuple AggregationExecutor::Finish(const std::vector<Accumulator>& accumulators) const {
  Tuple aggregates;
  for (size_t i = 0; i < accumulators.size(); ++i) {
    aggregates.Append(accumulators[i].Result(plan_->GetAggregates()[i].function));
  }
  return aggregates;
}

}  // namespace tuff
