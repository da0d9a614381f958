#pragma once

#include <map>
#include <string>

#include "execution/abstract_executor.h"
#include "execution/plans/sort_plan_node.h"

namespace tuff {

/// Reads all of its child's rows, then emits them in order.
class SortExecutor final : public AbstractExecutor {
 public:
  using Plan = SortPlanNode;

  SortExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;
  bool loaded_ = false;
  /// By sort key. A multimap keeps equal keys in the order of their insertion.
  std::multimap<std::string, Tuple> rows_;
};

}  // namespace tuff
