#pragma once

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

  // BEGIN SOLUTION(nested_index_join)
  const TableHeap* inner_heap_ = nullptr;
  const Index* index_ = nullptr;

  // `matches_` are the inner rows with the key of `outer_row_`. Those before `next_match_` are
  // done.
  Tuple outer_row_;
  std::vector<RID> matches_;
  size_t next_match_ = 0;

  Tuple key_;
  RowPin pin_;
  // END SOLUTION
};

}  // namespace tuff
