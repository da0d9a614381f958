#pragma once

#include <cstdint>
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

  /// Returns the number of rows updated.
  int64_t UpdateChildRows();
  void UpdateRow(RID old_place);

  const Plan* plan_;

  TableHeap* heap_ = nullptr;
  std::vector<IndexInfo*> indexes_;
  bool done_ = false;
};

}  // namespace tuff
