#pragma once

#include <array>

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
  /// Computed rows, of which those from `next_` to `size_` are yet to be emitted.
  std::array<Tuple, 32> batch_;
  size_t size_ = 0;
  size_t next_ = 0;
};

}  // namespace tuff
