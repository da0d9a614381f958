#pragma once

#include <optional>

#include "grading/harness/case.h"
#include "grading/harness/finding.h"

namespace tuff::grading {

/// Runs a case on a new database, under the contract checker, and compares what it does with the
/// oracle. Returns what was wrong, if anything.
std::optional<Finding> Judge(const Case& test_case);

}  // namespace tuff::grading
