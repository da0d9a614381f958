#pragma once

#include <optional>
#include <vector>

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
  /// Removes these rows from the heap, and then their entries from every index.
  void DeleteRows(const std::vector<RID>& places);

  const Plan* plan_;

  /// The RIDs that Init collected, until Next has deleted their rows.
  std::optional<std::vector<RID>> doomed_;
};

}  // namespace tuff
