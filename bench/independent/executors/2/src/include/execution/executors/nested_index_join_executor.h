#pragma once

#include <vector>

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/nested_index_join_plan_node.h"

namespace tuff {

/// For each row of its child, the outer side, looks the key up in the inner table's index and emits
/// the pairs that match.
class NestedIndexJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = NestedIndexJoinPlanNode;

  NestedIndexJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  const TableHeap* heap_ = nullptr;
  const Index* index_ = nullptr;
  Tuple left_;
  Tuple right_;
  Tuple key_;
  std::vector<RID> candidates_;
};

}  // namespace tuff
