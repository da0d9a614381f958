#include "execution/tracing/execution_observer.h"

#include <algorithm>
#include <exception>

namespace tuff {

class ExecutionObserver::GoBetween final : public AbstractExecutor {
 public:
  GoBetween(ExecutorContext* context, ExecutionObserver* observer, size_t place,
            std::unique_ptr<AbstractExecutor> executor)
      : AbstractExecutor(context, observer->outline_[place].node.get(), {}),
        observer_(observer),
        place_(place),
        executor_(std::move(executor)) {}

  void Init() override {
    Pass(Call::kInit, [&] { executor_->Init(); });
    observer_->OnReturn(place_, Call::kInit, nullptr);
  }

  bool Next(Tuple* tuple, RID* rid) override {
    bool has_row = false;
    Pass(Call::kNext, [&] { has_row = executor_->Next(tuple, rid); });
    observer_->OnReturn(place_, Call::kNext, has_row ? tuple : nullptr);
    return has_row;
  }

  void Close() override {
    Pass(Call::kClose, [&] { executor_->Close(); });
    observer_->OnReturn(place_, Call::kClose, nullptr);
  }

 private:
  template <typename Work>
  void Pass(Call call, Work work) {
    observer_->OnCall(place_, call);
    try {
      work();
    } catch (const std::exception& error) {
      observer_->OnThrow(place_, error.what());
      throw;
    }
  }

  ExecutionObserver* observer_;
  size_t place_;
  std::unique_ptr<AbstractExecutor> executor_;
};

ExecutionObserver::ExecutionObserver(const PlanRef& plan) : outline_(OutlinePlan(plan)) {
  // The executors of subqueries are made only when they first run, so after all the others.
  std::vector<bool> is_in_subquery;
  for (const OutlinedOperator& each : outline_) {
    is_in_subquery.push_back(!each.heading.empty() ||
                             (each.parent && is_in_subquery[*each.parent]));
  }
  for (const bool subqueries : {false, true}) {
    for (size_t place = 0; place < outline_.size(); ++place) {
      if (is_in_subquery[place] == subqueries) {
        places_[outline_[place].node.get()].push_back(place);
      }
    }
  }
}

std::unique_ptr<AbstractExecutor> ExecutionObserver::Observe(
    ExecutorContext* context, const AbstractPlanNode& node,
    std::unique_ptr<AbstractExecutor> executor) {
  std::vector<size_t>& places = places_.at(&node);
  std::rotate(places.begin(), places.begin() + 1, places.end());
  return std::make_unique<GoBetween>(context, this, places.back(), std::move(executor));
}

}  // namespace tuff
