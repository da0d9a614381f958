#include "grading/harness/judge.h"

#include "execution/contract/contract_violation.h"
#include "grading/harness/diagnosis/exceptions.h"
#include "grading/harness/diagnosis/null_pointers.h"
#include "grading/harness/expected.h"
#include "grading/harness/report/case_trace.h"
#include "grading/harness/report/describe.h"
#include "grading/harness/report/stack_report.h"
#include "grading/harness/trial.h"

namespace tuff::grading {
namespace {

/// Far more than calls from different places can differ by.
constexpr size_t kMostStackGrowth = 32 << 10;

void RunTrial(Trial* trial) {
  const int64_t pins_before = BufferPool::PinsHeldByThisThread();
  if (trial->test_case.error) {
    TryExpectingError(trial, *trial->test_case.error);
  } else if (trial->test_case.examine) {
    trial->test_case.examine(trial);
  } else if (ModifiesTable(trial->plan->GetType())) {
    TryWrite(trial);
  } else {
    TryQuery(trial);
  }
  trial->root.reset();
  trial->restart.clear();
  RequireNoPinsLeft(*trial->plan, BufferPool::PinsHeldByThisThread() - pins_before);
  if (const size_t growth = trial->database.StackGrowth(); growth > kMostStackGrowth) {
    throw Finding(
        {"recursion"},
        fmt::format("the call stack grew by {} KiB while rows were being skipped", growth >> 10));
  }
}

enum class Purpose { kTest, kControl };

std::optional<Finding> JudgePlan(const Case& test_case, Purpose purpose) {
  SetCurrentSetting("");
  SetNullPointerHint("null_pointer");
  Trial trial(test_case, purpose == Purpose::kTest ? test_case.plan : test_case.control);
  const std::string setting = UsesOracle() ? DescribeSetting(test_case.tables, *trial.plan,
                                                             trial.oracle.Describe(*trial.plan))
                                           : "";
  if (purpose == Purpose::kTest) {
    StartCaseTrace(&trial, setting);
  }
  SetCurrentSetting(setting);
  SetNullPointerHint(NullPointerHintFor(*trial.plan));
  try {
    RunTrial(&trial);
    return std::nullopt;
  } catch (...) {
    Finding finding = ExplainCurrentException(ModifiesTable(trial.plan->GetType()));
    if (!finding.unfinished_task.empty()) {
      return finding;
    }
    if (!trial.restart.empty()) {
      // The first pass was right, so whatever the symptom is, what came after it is the cause.
      finding.summary = trial.restart + ": " + finding.summary;
      if (finding.diagnosis.hint_id != "child_not_initialised" || trial.has_restarted) {
        finding.diagnosis = {trial.restart_hint_id};
      }
    }
    finding.setting = setting;
    if (test_case.drive == Drive::kFirstRowOnly) {
      finding.setting += "\nOnly the first row is asked for.\n";
    } else if (test_case.drive == Drive::kCorrelated) {
      finding.setting += "\nThe plan runs as a subquery. The SQL shows the first outer_value.\n";
    }
    return finding;
  }
}

bool ControlPasses(const Case& test_case) {
  Case control = test_case;
  control.tables = test_case.control_tables.value_or(test_case.tables);
  return !JudgePlan(control, Purpose::kControl);
}

}  // namespace

std::optional<Finding> Judge(const Case& test_case) {
  try {
    std::optional<Finding> finding = JudgePlan(test_case, Purpose::kTest);
    if (finding && test_case.control && ControlPasses(test_case)) {
      finding->diagnosis = {test_case.control_hint_id};
    }
    if (!finding && test_case.drive == Drive::kTwice) {
      finding = JudgePlan(test_case, Purpose::kTest);
      if (finding) {
        finding->diagnosis = {"static_state"};
        finding->summary = "in a second run, with new executors: " + finding->summary;
      }
    }
    if (finding && finding->first_wrong_row) {
      MarkFirstWrongRow(*finding->first_wrong_row);
    }
    return finding;
  } catch (const Finding& waiting) {
    return waiting;
  }
}

}  // namespace tuff::grading
