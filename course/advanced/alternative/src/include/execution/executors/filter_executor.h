#pragma once

#include <deque>
#include <utility>

#include "execution/abstract_executor.h"
#include "execution/plans/filter_plan_node.h"

namespace tuff {

/// Passes on the child's rows, and their RIDs, for which the predicate is true.
class FilterExecutor final : public AbstractExecutor {
 public:
  using Plan = FilterPlanNode;

  FilterExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  static constexpr size_t kBatchSize = 32;

  void Refill();

  const Plan* plan_;
  bool started_ = false;
  std::deque<std::pair<Tuple, RID>> ready_;
};

}  // namespace tuff
