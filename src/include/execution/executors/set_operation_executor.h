#pragma once

#include "execution/abstract_executor.h"
#include "execution/containers/tuple_table.h"
#include "execution/plans/set_operation_plan_node.h"

namespace tuff {

/// Counts the right child's rows. Then each row of the left uses up one copy of itself there, if
/// one is left: INTERSECT emits the rows that do, and EXCEPT those that do not.
class SetOperationExecutor final : public AbstractExecutor {
 public:
  using Plan = SetOperationPlanNode;

  SetOperationExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        plan_(plan),
        right_rows_(plan->GetOutputSchema().Size()) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;
  TupleTable right_rows_;
  std::vector<uint64_t> copies_left_;
};

}  // namespace tuff
