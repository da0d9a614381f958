#pragma once

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/insert_plan_node.h"

namespace tuff {

/// Adds the plan's literal rows, or its child's, to the table and every index. Emits the count.
class InsertExecutor final : public AbstractExecutor {
 public:
  using Plan = InsertPlanNode;

  InsertExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  bool finished_ = false;
};

}  // namespace tuff
