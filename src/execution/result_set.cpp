#include "execution/result_set.h"

#include <optional>

#include "buffer/buffer_pool.h"
#include "concurrency/statement.h"
#include "execution/contract/contract_violation.h"
#include "execution/executor_factory.h"
#include "execution/run_state.h"

namespace tuff {

/// One run of the plan: a statement, and the executors that live as long as it does.
class ResultSet::Pass {
 public:
  Pass(PlanRef plan, ExecutorContext context, Tuple parameters)
      : plan_(std::move(plan)),
        context_(std::move(context)),
        statement_(context_.GetTransaction()),
        run_state_(&context_, std::move(parameters)) {}

  bool Next(Tuple* row) {
    const RunState::Scope running(&run_state_);
    return statement_.Run([&] {
      // Other result sets may hold pins too, so only the changes during these calls are ours.
      pins_ -= BufferPool::PinsHeldByThisThread();
      const bool has_row = Pull(row);
      pins_ += BufferPool::PinsHeldByThisThread();
      if (!has_row && context_.ChecksContracts()) {
        RequireNoPinsLeft(*plan_, pins_);
      }
      return has_row;
    });
  }

 private:
  bool Pull(Tuple* row) {
    if (!root_) {
      root_.emplace(ExecutorFactory::CreateExecutor(&context_, *plan_));
      root_->Init();
    }
    RID rid;
    if (root_->Next(row, &rid)) {
      return true;
    }
    root_->Close();
    root_.reset();
    run_state_.EndSubqueries();
    return false;
  }

  PlanRef plan_;
  ExecutorContext context_;
  Statement statement_;
  RunState run_state_;
  std::optional<ExecutorHandle> root_;
  int64_t pins_ = 0;
};

ResultSet::ResultSet(PlanRef plan, ExecutorContext context, Tuple parameters)
    : plan_(std::move(plan)), context_(std::move(context)), parameters_(std::move(parameters)) {}

ResultSet::ResultSet(ResultSet&& other) noexcept = default;
ResultSet& ResultSet::operator=(ResultSet&& other) noexcept = default;
ResultSet::~ResultSet() = default;

bool ResultSet::Next(Tuple* row) {
  if (finished_) {
    return false;
  }
  // Held here, so that unless a row is returned the executors and their pins are gone.
  std::unique_ptr<Pass> pass =
      pass_ != nullptr ? std::move(pass_) : std::make_unique<Pass>(plan_, context_, parameters_);
  finished_ = true;
  if (pass->Next(row)) {
    pass_ = std::move(pass);
    finished_ = false;
  }
  return !finished_;
}

void ResultSet::Drain() {
  for (Tuple discarded; Next(&discarded);) {
  }
}

void ResultSet::Restart() {
  pass_.reset();
  finished_ = false;
}

}  // namespace tuff
