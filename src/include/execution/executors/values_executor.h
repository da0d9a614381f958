#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/values_plan_node.h"

namespace tuff {

/// Emits the rows of its plan, in order.
class ValuesExecutor final : public AbstractExecutor {
 public:
  using Plan = ValuesPlanNode;

  ValuesExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  size_t position_ = 0;
};

}  // namespace tuff
