#pragma once

#include <vector>

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/update_plan_node.h"

namespace tuff {

/// Applies the assignments to the rows whose RIDs its child gives, in the table and every index.
/// Emits the count.
class UpdateExecutor final : public AbstractExecutor {
 public:
  using Plan = UpdatePlanNode;

  UpdateExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  /// The whole new row, given the whole old one. Every assignment sees the old values.
  Tuple GenerateUpdatedTuple(const Tuple& old_row) const;

  struct Change {
    RID old_place;
    Tuple old_row;
    Tuple new_row;
  };

  /// Reads the child to its end and works out every change, without writing anything.
  std::vector<Change> PlanChanges(const TableInfo& table);
  void ApplyChanges(const TableInfo& table, const std::vector<Change>& changes);

  const Plan* plan_;

  /// Set by Init, and cleared by the Next that runs the statement.
  bool armed_ = false;
};

}  // namespace tuff
