#pragma once

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/seq_scan_plan_node.h"

namespace tuff {

/// Emits the table's rows that satisfy the predicate, projected, in storage order, with their RIDs.
class SeqScanExecutor final : public AbstractExecutor {
 public:
  using Plan = SeqScanPlanNode;

  SeqScanExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  TableIterator rows_;
};

}  // namespace tuff
