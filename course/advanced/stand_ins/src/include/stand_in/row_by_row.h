#pragma once

// Code in the namespace stand_in keeps the engine running while a task is unwritten. It is not a
// model for your own work, and the grader refuses a task that uses it.

#include "execution/abstract_executor.h"
#include "execution/rewriting/node_parts.h"

namespace tuff::stand_in {

/// Runs any plan node that treats each row of its only child by itself, from the node's parts.
class RowByRow : public AbstractExecutor {
 public:
  RowByRow(ExecutorContext* context, const AbstractPlanNode* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        parts_(PlanRef(PlanRef(), plan)) {}  // This pointer does not own the plan.

  void Init() final { Child().Init(); }

  bool Next(Tuple* tuple, RID* rid) final {
    do {
      if (!Child().Next(tuple, rid)) {
        return false;
      }
    } while (!Apply(tuple));
    return true;
  }

 private:
  bool Apply(Tuple* row) const {
    if (parts_.output) {
      Tuple values;
      for (const NamedExpression& column : *parts_.output) {
        values.Append(column.expression->Evaluate(*row));
      }
      *row = std::move(values);
    }
    return !parts_.predicate || parts_.predicate->Evaluate(*row).IsTrue();
  }

  NodeParts parts_;
};

}  // namespace tuff::stand_in
