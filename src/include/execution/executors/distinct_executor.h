#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/distinct_plan_node.h"
#include "execution/spill/distinct_rows.h"

namespace tuff {

/// Passes on each of the child's rows that it has not seen before. If memory runs out, the rest
/// come at the end.
class DistinctExecutor final : public AbstractExecutor {
 public:
  using Plan = DistinctPlanNode;

  DistinctExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        seen_(plan->GetOutputSchema().Size()) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  DistinctRows seen_;
};

}  // namespace tuff
