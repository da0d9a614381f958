#include "grading/harness/report/outcome.h"

#include <gtest/gtest.h>

#include <optional>

#include "common/format.h"
#include "common/json.h"
#include "grading/harness/orders.h"
#include "grading/harness/report/hints.h"
#include "grading/harness/report/report_file.h"
#include "grading/harness/report/stack_report.h"

namespace tuff::grading {
namespace {

struct TestState {
  int checks = 0;
  bool any_check_ran = false;
  std::optional<Finding> finding;
};

TestState running_test;

std::string ReportText(const Finding& finding) {
  const bool both = !finding.setting.empty() && !finding.evidence.empty();
  return finding.setting + (both ? "\n" : "") + finding.evidence;
}

/// Only the grader can turn a mark such as "{at 4a5b10}" into a file and a line.
std::string WithoutPlaces(std::string report) {
  for (size_t mark = report.find("  {at "); mark != std::string::npos;
       mark = report.find("  {at ")) {
    const size_t start = report.find_last_not_of(' ', mark) + 1;
    report.erase(start, report.find('\n', mark) - start);
  }
  return report;
}

/// For a test that failed through GoogleTest's own assertions.
Finding FindingOfAssertion(const testing::TestResult& result) {
  for (int i = 0; i < result.total_part_count(); ++i) {
    if (const testing::TestPartResult& part = result.GetTestPartResult(i); !part.passed()) {
      return {{"", false}, "an assertion of the test failed", part.summary()};
    }
  }
  return {{"", false}, "the test did not finish"};
}

const char* VerdictOf(const Finding& finding) {
  if (finding.is_bad_case) {
    return "bad_case";
  }
  return finding.unfinished_task.empty() ? "wrong_result" : "not_implemented";
}

void AppendResult(const testing::TestResult& result) {
  AppendToReport(fmt::format(R"({{"event":"result","test":{},)", JsonString(CurrentTestName())));
  if (result.Passed()) {
    AppendToReport("\"verdict\":\"passed\"}\n");
    return;
  }
  const Finding finding = running_test.finding.value_or(FindingOfAssertion(result));
  AppendToReport(
      fmt::format(R"("verdict":"{}","task":{},"file":{},"line":{},"summary":{},"report":{},)"
                  R"("hint_id":{},"hint":{},"case":{},)",
                  VerdictOf(finding), JsonString(finding.unfinished_task), JsonString(finding.file),
                  finding.line, JsonString(finding.summary), JsonString(ReportText(finding)),
                  JsonString(finding.diagnosis.hint_id),
                  JsonString(HintText(finding.diagnosis.hint_id)), JsonString(finding.case_token)));
  AppendFrames(finding.stack);
  AppendToReport("}\n");
}

class OutcomeListener final : public testing::EmptyTestEventListener {
  void OnTestStart(const testing::TestInfo& /*test*/) override {
    running_test = {};
    StartStackReport(CurrentTestName());
  }

  void OnTestEnd(const testing::TestInfo& test) override {
    if (!Setting("TUFF_CASE").empty() && !running_test.any_check_ran && !running_test.finding) {
      RecordFailure(BadCase("names no case of this test"));
    }
    AppendResult(*test.result());
  }
};

}  // namespace

void InstallOutcomeListener() {
  // GoogleTest takes ownership.
  testing::UnitTest::GetInstance()->listeners().Append(new OutcomeListener());
}

std::string CurrentTestName() {
  const testing::TestInfo* test = testing::UnitTest::GetInstance()->current_test_info();
  return fmt::format("{}.{}", test->test_suite_name(), test->name());
}

int NextCheckNumber() { return ++running_test.checks; }

void NoteCheckRan() { running_test.any_check_ran = true; }

void RecordFailure(const Finding& finding) {
  running_test.finding = finding;
  std::string message =
      fmt::format("{}\n\n{}", finding.summary, WithoutPlaces(ReportText(finding)));
  if (const std::string hint = HintText(finding.diagnosis.hint_id); !hint.empty()) {
    message += fmt::format("\nHint: {}\n", hint);
  }
  if (!finding.case_token.empty() && finding.unfinished_task.empty()) {
    message += fmt::format("\nReplay this case with TUFF_CASE={} and --gtest_filter={}\n",
                           finding.case_token, CurrentTestName());
  }
  const testing::TestInfo* test = testing::UnitTest::GetInstance()->current_test_info();
  ADD_FAILURE_AT(test->file(), test->line()) << message;
}

}  // namespace tuff::grading
