#include "execution/run_state.h"

#include <utility>

#include "common/error.h"
#include "execution/subquery_runner.h"

namespace tuff {
namespace {

thread_local RunState* current_run = nullptr;

}  // namespace

RunState::Scope::Scope(RunState* state) : outer_(std::exchange(current_run, state)) {}

RunState::Scope::~Scope() { current_run = outer_; }

RunState::RunState(ExecutorContext* context, Tuple parameters)
    : context_(context), parameters_(std::move(parameters)) {}

RunState::~RunState() = default;

RunState& RunState::Current() {
  if (current_run == nullptr) {
    throw Error(ErrorCode::kInvalidArgument,
                "parameters and subqueries can be evaluated only in a running plan");
  }
  return *current_run;
}

uint64_t RunState::OuterValuesGeneration() {
  return current_run != nullptr ? current_run->generation_ : 0;
}

WorkSpace* RunState::CurrentWorkSpace() {
  return current_run != nullptr ? current_run->context_->GetWorkSpace() : nullptr;
}

SubqueryRunner& RunState::RunnerOf(const SubqueryExpression& subquery) {
  std::unique_ptr<SubqueryRunner>& runner = runners_[&subquery];
  if (runner == nullptr) {
    runner = std::make_unique<SubqueryRunner>(this, &subquery);
  }
  return *runner;
}

void RunState::EndSubqueries() { runners_.clear(); }

}  // namespace tuff
