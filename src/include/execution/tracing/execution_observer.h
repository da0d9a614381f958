#pragma once

#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "execution/abstract_executor.h"
#include "execution/tracing/plan_outline.h"

namespace tuff {

/// Hears every call to the executors of one plan. If the ExecutorContext has an observer, the
/// factory puts a go-between above each executor. If not, there is none, so observing costs nothing
/// when off.
class ExecutionObserver {
 public:
  enum class Call { kInit, kNext, kClose };

  ExecutionObserver(const ExecutionObserver&) = delete;
  ExecutionObserver& operator=(const ExecutionObserver&) = delete;
  virtual ~ExecutionObserver() = default;

  /// For the factory. `executor` is that of `node`, which must be in the plan.
  std::unique_ptr<AbstractExecutor> Observe(ExecutorContext* context, const AbstractPlanNode& node,
                                            std::unique_ptr<AbstractExecutor> executor);

  const std::vector<OutlinedOperator>& GetOutline() const { return outline_; }

 protected:
  explicit ExecutionObserver(const PlanRef& plan);

  // `place` is the operator's position in the outline. Each OnCall is followed by OnReturn or
  // OnThrow. `row` is null unless a Next has returned true.
  virtual void OnCall(size_t place, Call call) = 0;
  virtual void OnReturn(size_t place, Call call, const Tuple* row) = 0;
  virtual void OnThrow(size_t place, std::string_view message) = 0;

 private:
  class GoBetween;

  std::vector<OutlinedOperator> outline_;
  /// Each node's places, in the order in which the factory will come to them.
  std::map<const AbstractPlanNode*, std::vector<size_t>> places_;
};

}  // namespace tuff
