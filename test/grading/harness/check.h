#pragma once

// What the graded suites are written with. Each Check passes or fails the running GoogleTest test,
// and does nothing once the test has failed.

#include <functional>

#include "grading/harness/case.h"
#include "grading/harness/random/choices.h"
#include "grading/harness/scenario.h"

namespace tuff::grading {

/// Runs the case and compares it with SQLite. A failure is shrunk, diagnosed and reported.
void Check(const Case& test_case);

/// The same for many cases that `generate` makes from seeded choices.
void CheckRandom(const std::function<Case(Choices&)>& generate, Drive drive = Drive::kOnce);

}  // namespace tuff::grading
