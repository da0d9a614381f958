#pragma once

#include "execution/plans/top_n_plan_node.h"
#include "stand_in/sqlite_executor.h"

namespace tuff {

/// A stand-in for task top_n of the assignment `advanced`.
class TopNExecutor final : public stand_in::SqliteExecutor {
 public:
  using Plan = TopNPlanNode;

  TopNExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children);

 private:
  std::optional<std::string> KeyOf(size_t side, const Tuple& input) const override;
  std::string Query() const override;
  Tuple Result() const override { return *Chosen(0); }

  const Plan& top_;
};

}  // namespace tuff
