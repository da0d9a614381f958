#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/distinct_plan_node.h"
#include "execution/tuple_table.h"

namespace tuff {

/// Passes on each of the child's rows that it has not seen before.
class DistinctExecutor final : public AbstractExecutor {
 public:
  using Plan = DistinctPlanNode;

  DistinctExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        seen_(plan->GetOutputSchema().Size()) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  TupleTable seen_;
};

}  // namespace tuff
