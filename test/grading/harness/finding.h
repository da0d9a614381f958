#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

namespace tuff::grading {

/// A likely cause of a failure: the heading of a text in hints.md.
struct Diagnosis {
  std::string hint_id;
  /// False if it only describes the symptom.
  bool names_cause = true;
};

/// Why a test failed. Inside the harness it is thrown.
struct Finding : std::exception {
  Finding(Diagnosis diagnosis, std::string summary, std::string evidence = "")
      : diagnosis(std::move(diagnosis)),
        summary(std::move(summary)),
        evidence(std::move(evidence)) {}

  Finding&& AtRow(size_t position) && {
    first_wrong_row = position;
    return std::move(*this);
  }

  const char* what() const noexcept override { return summary.c_str(); }

  Diagnosis diagnosis;
  std::string summary;   ///< One line.
  std::string evidence;  ///< Such as the missing and extra rows.
  std::string setting;   ///< The tables, plan and SQL.

  /// Set if nothing is known to be wrong, except that this task has to be finished first.
  std::string unfinished_task;
  /// Set if nothing was run, because the case to replay is not one of the test's.
  bool is_bad_case = false;
  std::string file;
  int line = 0;
  std::vector<void*> stack;  ///< Of the throw behind it, if there was one.
  std::string case_token;
  /// If the rows of the last pass were wrong, the position of the first that was, or was missing.
  std::optional<size_t> first_wrong_row;
};

/// `problem` is what is wrong with the token in CASE.
inline Finding BadCase(const std::string& problem) {
  Finding finding({"", false},
                  "CASE " + problem + ": copy the whole replay command from the report");
  finding.is_bad_case = true;
  return finding;
}

}  // namespace tuff::grading
