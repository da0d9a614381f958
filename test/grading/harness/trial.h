#pragma once

#include <memory>

#include "execution/abstract_executor.h"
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
  std::optional<ExecutorHandle> root;
  /// How Init was last called again, in words; empty during the first pass.
  std::string restart;
};

/// These throw a Finding if the results are wrong, and let the executors' exceptions pass.
void TryQuery(Trial* trial);
void TryWrite(Trial* trial);

/// Runs the plan, and throws a Finding unless it fails with this code.
void TryExpectingError(Trial* trial, ErrorCode code);

}  // namespace tuff::grading
