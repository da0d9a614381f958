#pragma once

// The trace of one case. The grader asks for it by running that case again with
// TUFF_TRACE_FILE set, so no score depends on it.

#include <string_view>

#include "grading/harness/trial.h"

namespace tuff::grading {

/// If a trace is wanted, starts it anew and has the trial's executors write to it as they run.
/// `setting` describes the case's tables and plan.
void StartCaseTrace(Trial* trial, std::string_view setting);

/// Notes which row of the last pass is the first that is wrong, or is missing.
void MarkFirstWrongRow(size_t position);

}  // namespace tuff::grading
