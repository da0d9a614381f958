#include "grading/harness/scenario.h"

#include <algorithm>

#include "grading/harness/diagnosis/exceptions.h"
#include "grading/harness/report/stack_report.h"
#include "grading/harness/run_check.h"

namespace tuff::grading {

void CheckScenario(const std::string& story, const std::function<void()>& scenario) {
  RunCheck([&](int /*number*/, const std::string& token) {
    if (!token.empty()) {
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
