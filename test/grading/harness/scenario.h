#pragma once

// Tests that call a component directly. Each CheckScenario passes or fails the running GoogleTest
// test, and does nothing once the test has failed.

#include <functional>
#include <string>

#include "common/error.h"

namespace tuff::grading {

/// Runs a test that is not about a plan. `story` tells the student what it does.
void CheckScenario(const std::string& story, const std::function<void()>& scenario);

/// In a scenario: fails with this hint unless `holds`.
void Require(bool holds, const std::string& hint_id, const std::string& otherwise);

/// In a scenario: fails unless `call`, described by `what`, throws an Error with this code.
void RequireError(ErrorCode code, const std::string& hint_id, const std::string& what,
                  const std::function<void()>& call);

/// In a scenario: fails with this hint if `call`, described by `what`, throws.
void RequireSuccess(const std::string& hint_id, const std::string& what,
                    const std::function<void()>& call);

/// A row count for a large table: `rows`, or fewer where tests run slowly, as under Valgrind.
int Many(int rows);

}  // namespace tuff::grading
