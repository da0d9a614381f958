#pragma once

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/index_scan_plan_node.h"

namespace tuff {

/// Emits the rows in a range of an index that satisfy the predicate, projected, in key order, with
/// their RIDs.
class IndexScanExecutor final : public AbstractExecutor {
 public:
  using Plan = IndexScanPlanNode;

  IndexScanExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  // BEGIN SOLUTION(index_scan)
  const TableHeap* heap_ = nullptr;
  IndexIterator entries_;
  RowPin pin_;
  // END SOLUTION
};

}  // namespace tuff
