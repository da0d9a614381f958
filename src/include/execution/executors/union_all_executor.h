#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/set_operation_plan_node.h"

namespace tuff {

/// Passes on the rows of each child in turn, starting one only when its turn comes.
class UnionAllExecutor final : public AbstractExecutor {
 public:
  using Plan = UnionAllPlanNode;

  UnionAllExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        child_count_(plan->GetChildren().size()) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  size_t child_count_;
  size_t current_ = 0;
};

}  // namespace tuff
