#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/limit_plan_node.h"

namespace tuff {

/// Skips the offset, then passes on up to the limit of the child's rows, with their RIDs. It stops
/// pulling from the child once it has enough.
class LimitExecutor final : public AbstractExecutor {
 public:
  using Plan = LimitPlanNode;

  LimitExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  uint64_t to_skip_ = 0;
  uint64_t to_emit_ = 0;
};

}  // namespace tuff
