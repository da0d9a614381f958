#pragma once

#include <memory>

#include "execution/abstract_executor.h"
#include "execution/run_state.h"
#include "grading/harness/diagnosis/queries.h"
#include "grading/harness/oracle/oracle.h"

namespace tuff::grading {

/// One case being run: its database, plan, oracle and executors.
struct Trial {
  explicit Trial(const Case& test_case, const PlanRecipe& recipe);

  /// Calls Init, and then Next until the end or `max_rows`. Makes the executors on first use.
  Rows Pull(size_t max_rows = SIZE_MAX, std::vector<RID>* rids = nullptr);

  const Case& test_case;
  TestDatabase database;
  PlanRef plan;
  Oracle oracle;
  ExecutorContext context;
  /// What OuterValue() reads, through `run_state`.
  Tuple outer_values{5};
  RunState run_state{&context, {}};
  RunState::Scope running{&run_state};
  std::optional<ExecutorHandle> root;
  /// Explains wrong rows.
  decltype(&DiagnoseQuery) diagnose = DiagnoseQuery;
  /// What was done since the first pass, in words; empty during that pass.
  std::string restart;
  /// The hint for a failure after that.
  std::string restart_hint_id = "init_does_not_reset";
  /// Whether a pass after a second Init has been right.
  bool has_restarted = false;
  /// What the last Pull has got so far, even if it threw.
  Rows pulled;
};

/// These throw a Finding if the results are wrong, and let the executors' exceptions pass.
void TryQuery(Trial* trial);
void TryWrite(Trial* trial);

/// Runs the plan, and throws a Finding unless it fails with this code.
void TryExpectingError(Trial* trial, ErrorCode code);

}  // namespace tuff::grading
