#include "grading/harness/check.h"

#include "grading/harness/case_id.h"
#include "grading/harness/judge.h"
#include "grading/harness/report/stack_report.h"
#include "grading/harness/run_check.h"
#include "grading/harness/shrink.h"

namespace tuff::grading {
namespace {

std::optional<CaseId> CaseNamedBy(const std::string& token) {
  return token.empty() ? std::nullopt : std::optional(CaseId::Parse(token));
}

std::optional<Finding> JudgeById(const CaseGenerator& generate, const CaseId& id) {
  const std::string token = (id.kept_rows.empty() ? id : id.Trimmed(generate)).ToString();
  SetCurrentCase(token);
  std::optional<Finding> finding = Judge(id.Realise(generate));
  if (finding) {
    finding->case_token = token;
  }
  return finding;
}

/// Throws the finding, shrunk unless the case is a replay.
void RunCase(const CaseGenerator& generate, const CaseId& id, bool is_replay) {
  if (is_replay && id.Trimmed(generate).kept_rows != id.kept_rows) {
    throw BadCase("names rows that this test's tables do not have");
  }
  std::optional<Finding> finding = JudgeById(generate, id);
  if (!finding) {
    return;
  }
  if (is_replay || !finding->unfinished_task.empty()) {
    throw Finding(*finding);
  }
  throw Shrink(generate, id, *finding,
               [&](const CaseId& smaller) { return JudgeById(generate, smaller); });
}

}  // namespace

void Check(const Case& test_case) {
  RunCheck([&](int number, const std::string& token) {
    const std::optional<CaseId> only = CaseNamedBy(token);
    if (only && (only->seed || !only->choices.empty())) {
      throw BadCase("names a random case of a check that is not random");
    }
    RunCase([&](Choices&) { return test_case; }, only.value_or(CaseId(number)), only.has_value());
  });
}

void CheckRandom(const std::function<Case(Choices&)>& generate, Drive drive) {
  const CaseGenerator driven = [&](Choices& choices) { return generate(choices).Driven(drive); };
  RunCheck([&](int number, const std::string& token) {
    const std::optional<CaseId> only = CaseNamedBy(token);
    if (only) {
      RunCase(driven, *only, true);
      return;
    }
    const int case_count = IsLightRun() ? 4 : 60;
    for (int i = 0; i < case_count; ++i) {
      CaseId id(number);
      id.seed = SeedOfCase(number, i);
      RunCase(driven, id, false);
    }
  });
}

}  // namespace tuff::grading
