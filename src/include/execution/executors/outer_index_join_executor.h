#pragma once

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/nested_index_join_plan_node.h"

namespace tuff {

/// The left, semi and anti forms of the nested index join. They are apart from the inner form so
/// that the first assignment's task stays as simple as it is.
class OuterIndexJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = NestedIndexJoinPlanNode;

  OuterIndexJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  /// Goes on through the entries for `outer_row_` until one's row matches.
  bool AdvanceToPartner();

  const Plan* plan_;
  const TableInfo* inner_table_ = nullptr;
  const IndexInfo* index_info_ = nullptr;
  Tuple null_row_;

  Tuple outer_row_;
  KeyRange probe_;
  IndexIterator candidates_;
  Tuple partner_;
};

}  // namespace tuff
