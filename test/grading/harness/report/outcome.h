#pragma once

// The outcome of the running test, for GoogleTest and for the report file.

#include <string>

#include "grading/harness/finding.h"

namespace tuff::grading {

/// Has a line appended to the report file after each test. Call it once, before any.
void InstallOutcomeListener();

/// Such as "LimitTest.SkipsTheOffset".
std::string CurrentTestName();

/// 1 for the first check of a test, then 2, and so on.
int NextCheckNumber();

/// A replay that names no check of its test fails, rather than pass without running anything.
void NoteCheckRan();

/// Fails the test, with the whole report as GoogleTest's message.
void RecordFailure(const Finding& finding);

}  // namespace tuff::grading
