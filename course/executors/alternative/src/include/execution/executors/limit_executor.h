#pragma once

#include <cstdint>

#include "execution/abstract_executor.h"
#include "execution/plans/limit_plan_node.h"

namespace tuff {

/// Skips the offset, then passes on up to the limit of the child's rows, with their RIDs. It stops
/// pulling from the child once it has enough.
class LimitExecutor final : public AbstractExecutor {
 public:
  using Plan = LimitPlanNode;

  LimitExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  /// Pulls the row that the next call of Next will emit, if the limit allows one more.
  void LookAhead();

  const Plan* plan_;

  /// How many more rows may be pulled. Counting down avoids adding the offset to the limit.
  uint64_t allowance_ = 0;
  bool has_upcoming_ = false;
  Tuple upcoming_row_;
  RID upcoming_rid_;
};

}  // namespace tuff
