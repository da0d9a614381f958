#pragma once

#include "execution/plans/sort_plan_node.h"
#include "stand_in/sqlite_executor.h"

namespace tuff {

/// A stand-in for task sort of the assignment `advanced`.
class SortExecutor final : public stand_in::SqliteExecutor {
 public:
  using Plan = SortPlanNode;

  SortExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children);

 private:
  std::optional<std::string> KeyOf(size_t side, const Tuple& input) const override;
  std::string Query() const override { return "SELECT n FROM a ORDER BY key, n"; }
  Tuple Result() const override { return *Chosen(0); }

  const SortOrder& order_;
};

}  // namespace tuff
