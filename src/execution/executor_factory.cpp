#include "execution/executor_factory.h"

#include "common/error.h"
#include "execution/contract/contract_checker.h"
#include "execution/executors/aggregation_executor.h"
#include "execution/executors/block_nested_loop_join_executor.h"
#include "execution/executors/delete_executor.h"
#include "execution/executors/distinct_executor.h"
#include "execution/executors/filter_executor.h"
#include "execution/executors/hash_join_executor.h"
#include "execution/executors/index_scan_executor.h"
#include "execution/executors/insert_executor.h"
#include "execution/executors/limit_executor.h"
#include "execution/executors/nested_index_join_executor.h"
#include "execution/executors/nested_loop_join_executor.h"
#include "execution/executors/outer_index_join_executor.h"
#include "execution/executors/projection_executor.h"
#include "execution/executors/seq_scan_executor.h"
#include "execution/executors/set_operation_executor.h"
#include "execution/executors/sort_executor.h"
#include "execution/executors/top_n_executor.h"
#include "execution/executors/union_all_executor.h"
#include "execution/executors/update_executor.h"
#include "execution/executors/values_executor.h"
#include "execution/make_executor.h"
#include "execution/plans/nested_index_join_plan_node.h"
#include "execution/read_ahead.h"
#include "execution/tracing/execution_observer.h"

namespace tuff {

std::unique_ptr<AbstractExecutor> ExecutorFactory::CreateOperator(ExecutorContext* context,
                                                                  const AbstractPlanNode& plan,
                                                                  ExecutorList children) {
  switch (plan.GetType()) {
    case PlanType::kValues:
      return MakeExecutor<ValuesExecutor>(context, plan, std::move(children));
    case PlanType::kSeqScan:
      return MakeExecutor<SeqScanExecutor>(context, plan, std::move(children));
    case PlanType::kIndexScan:
      return MakeExecutor<IndexScanExecutor>(context, plan, std::move(children));
    case PlanType::kFilter:
      return MakeExecutor<FilterExecutor>(context, plan, std::move(children));
    case PlanType::kProjection:
      return MakeExecutor<ProjectionExecutor>(context, plan, std::move(children));
    case PlanType::kLimit:
      return MakeExecutor<LimitExecutor>(context, plan, std::move(children));
    case PlanType::kNestedLoopJoin:
      return MakeExecutor<NestedLoopJoinExecutor>(context, plan, std::move(children));
    case PlanType::kNestedIndexJoin:
      if (static_cast<const NestedIndexJoinPlanNode&>(plan).GetJoinType() != JoinType::kInner) {
        return MakeExecutor<OuterIndexJoinExecutor>(context, plan, std::move(children));
      }
      return MakeExecutor<NestedIndexJoinExecutor>(context, plan, std::move(children));
    case PlanType::kAggregation:
      return MakeExecutor<AggregationExecutor>(context, plan, std::move(children));
    case PlanType::kSort:
      return MakeExecutor<SortExecutor>(context, plan, std::move(children));
    case PlanType::kTopN:
      return MakeExecutor<TopNExecutor>(context, plan, std::move(children));
    case PlanType::kDistinct:
      return MakeExecutor<DistinctExecutor>(context, plan, std::move(children));
    case PlanType::kUnionAll:
      return MakeExecutor<UnionAllExecutor>(context, plan, std::move(children));
    case PlanType::kSetOperation:
      return MakeExecutor<SetOperationExecutor>(context, plan, std::move(children));
    case PlanType::kHashJoin:
      return MakeExecutor<HashJoinExecutor>(context, plan, std::move(children));
    case PlanType::kBlockNestedLoopJoin:
      return MakeExecutor<BlockNestedLoopJoinExecutor>(context, plan, std::move(children));
    case PlanType::kInsert:
      return MakeExecutor<InsertExecutor>(context, plan, std::move(children));
    case PlanType::kUpdate:
      return MakeExecutor<UpdateExecutor>(context, plan, std::move(children));
    case PlanType::kDelete:
      return MakeExecutor<DeleteExecutor>(context, plan, std::move(children));
  }
  throw Error(ErrorCode::kInternal, "no executor for plan type {}",
              static_cast<int>(plan.GetType()));
}

std::unique_ptr<AbstractExecutor> ExecutorFactory::CreateExecutor(ExecutorContext* context,
                                                                  const AbstractPlanNode& plan) {
  ExecutorList children;
  std::vector<ReadAhead*> read_aheads;
  for (const PlanRef& child_plan : plan.GetChildren()) {
    std::unique_ptr<AbstractExecutor> child = CreateExecutor(context, *child_plan);
    if (const ExpressionList* key = ReadAhead::KeyFor(plan, children.size())) {
      auto relay = std::make_unique<ReadAhead>(context, child_plan.get(),
                                               ExecutorHandle(std::move(child)), key);
      read_aheads.push_back(relay.get());
      child = std::move(relay);
      if (context->ChecksContracts()) {
        child = ContractChecker::WrapRelay(context, *child_plan, std::move(child));
      }
    }
    children.push_back(std::move(child));
  }

  const auto create = [&](ExecutorContext* /*context*/, const AbstractPlanNode& /*plan*/,
                          ExecutorList inputs) {
    std::unique_ptr<AbstractExecutor> executor = CreateOperator(context, plan, std::move(inputs));
    for (ReadAhead* read_ahead : read_aheads) {
      read_ahead->Serve(executor->GetHashTable());
    }
    if (ExecutionObserver* observer = context->GetObserver()) {
      executor = observer->Observe(context, plan, std::move(executor));
    }
    return executor;
  };
  if (context->ChecksContracts()) {
    return ContractChecker::Wrap(context, plan, std::move(children), create);
  }
  return create(context, plan, std::move(children));
}

}  // namespace tuff
