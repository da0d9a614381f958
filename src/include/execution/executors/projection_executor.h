#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/projection_plan_node.h"

namespace tuff {

/// Computes an output row from each of the child's rows.
class ProjectionExecutor final : public AbstractExecutor {
 public:
  using Plan = ProjectionPlanNode;

  ProjectionExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  // BEGIN SOLUTION(projection)
  Tuple input_;
  // END SOLUTION
};

}  // namespace tuff
