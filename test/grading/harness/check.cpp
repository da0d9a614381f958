#include "grading/harness/check.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "grading/harness/case_id.h"
#include "grading/harness/diagnosis/errors.h"
#include "grading/harness/judge.h"
#include "grading/harness/orders.h"
#include "grading/harness/report/outcome.h"
#include "grading/harness/report/stack_report.h"
#include "grading/harness/shrink.h"

namespace tuff::grading {
namespace {

bool IsLightRun() { return Setting("TUFF_LIGHT") == "1"; }

/// Runs `body` as the test's next check, and records what it throws. `body` gets the check's
/// number, and the one case to run if that is all that was asked for.
void RunCheck(const std::function<void(int, const std::optional<CaseId>&)>& body) {
  const int number = NextCheckNumber();
  if (testing::Test::HasFailure()) {
    return;
  }
  try {
    const std::string token = Setting("TUFF_CASE");
    const std::optional<CaseId> only =
        token.empty() ? std::nullopt : std::optional(CaseId::Parse(token));
    if (!only || only->check == number) {
      NoteCheckRan();
      body(number, only);
    }
  } catch (...) {
    RecordFailure(ExplainCurrentException());
  }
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
  RunCheck([&](int number, const std::optional<CaseId>& only) {
    if (only && (only->seed || !only->choices.empty())) {
      throw BadCase("names a random case of a check that is not random");
    }
    RunCase([&](Choices&) { return test_case; }, only.value_or(CaseId(number)), only.has_value());
  });
}

void CheckRandom(const std::function<Case(Choices&)>& generate, Drive drive) {
  const CaseGenerator driven = [&](Choices& choices) { return generate(choices).Driven(drive); };
  RunCheck([&](int number, const std::optional<CaseId>& only) {
    if (only) {
      RunCase(driven, *only, true);
      return;
    }
    const int case_count = IsLightRun() ? 4 : 60;
    for (int i = 0; i < case_count; ++i) {
      CaseId id(number);
      id.seed =
          SeedFrom(fmt::format("{}/{}/{}/{}", Setting("TUFF_SEED"), CurrentTestName(), number, i));
      RunCase(driven, id, false);
    }
  });
}

void CheckScenario(const std::string& story, const std::function<void()>& scenario) {
  RunCheck([&](int /*number*/, const std::optional<CaseId>& only) {
    if (only) {
      throw BadCase("names a check that has no cases");
    }
    SetCurrentCase("");
    SetCurrentSetting(story);
    try {
      scenario();
    } catch (...) {
      Finding finding = ExplainCurrentException();
      finding.setting = story + "\n";
      throw Finding(finding);
    }
  });
}

void Require(bool holds, const std::string& hint_id, const std::string& otherwise) {
  if (!holds) {
    throw Finding({hint_id}, otherwise);
  }
}

void RequireError(ErrorCode code, const std::string& hint_id, const std::string& what,
                  const std::function<void()>& call) {
  std::string instead = "returned";
  try {
    call();
  } catch (const NotImplemented&) {
    throw;
  } catch (const Error& error) {
    if (error.GetCode() == code) {
      return;
    }
    instead = fmt::format("threw \"{}\" ({})", ToString(error.GetCode()), error.what());
  } catch (const std::exception& error) {
    instead = fmt::format("threw an exception that is not a tuff::Error ({})", error.what());
  }
  throw Finding({hint_id}, fmt::format("{} should throw an Error with the code \"{}\", but it {}",
                                       what, ToString(code), instead));
}

void RequireSuccess(const std::string& hint_id, const std::string& what,
                    const std::function<void()>& call) {
  try {
    call();
  } catch (const Finding&) {
    throw;
  } catch (...) {
    Finding finding = ExplainCurrentException();
    if (finding.unfinished_task.empty()) {
      finding.diagnosis = {hint_id};
      finding.summary = fmt::format("{} should succeed, but: {}", what, finding.summary);
    }
    throw Finding(finding);
  }
}

int Many(int rows) { return IsLightRun() ? std::min(rows, 120) : rows; }

}  // namespace tuff::grading
