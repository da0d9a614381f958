#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/row_sorter.h"

namespace tuff {

/// Reads all of its child's rows, then emits them in order.
class SortExecutor final : public AbstractExecutor {
 public:
  using Plan = SortPlanNode;

  SortExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        plan_(plan),
        sorter_(plan->GetOutputSchema()) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;
  RowSorter sorter_;
};

}  // namespace tuff
