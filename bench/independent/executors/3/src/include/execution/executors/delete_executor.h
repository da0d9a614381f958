#pragma once

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/delete_plan_node.h"

namespace tuff {

/// Removes the rows whose RIDs its child gives from the table and every index. Emits the count.
class DeleteExecutor final : public AbstractExecutor {
 public:
  using Plan = DeletePlanNode;

  DeleteExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  bool done_ = false;
};

}  // namespace tuff
