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
  /// Puts the next candidate pair in `outer_row_` and `inner_row_`. False at the end.
  bool NextPair();
  bool PairMatches() const;
  /// Moves to the next outer row and starts on its inner rows. False at the end.
  bool AdvanceOuter();

  const Plan* plan_;

  Tuple outer_row_;
  Tuple inner_row_;
  const TableHeap* heap_ = nullptr;
  const Index* index_ = nullptr;
  Tuple key_;
  std::vector<RID> matches_;
  size_t next_match_ = 0;
};

}  // namespace tuff
