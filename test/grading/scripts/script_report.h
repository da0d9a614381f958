#pragma once

// The text of a failed script's report.

#include <string>
#include <vector>

#include "grading/scripts/step.h"

namespace tuff::grading {

/// The setting, and each thread's operations. It is all that can be said after a crash.
std::string DescribeScript(const Component& component, const Script& script);

/// The setting, a table of the steps with one column for each thread, and the last state. The
/// table leaves out steps that are unlikely to matter. The page of the failure has them all.
std::string DescribeRun(const Component& component, const Script& script,
                        const std::vector<Step>& steps);

}  // namespace tuff::grading
