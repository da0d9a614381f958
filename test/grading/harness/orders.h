#pragma once

// What the grader tells a test program. With TUFF_ORDERS set, the settings come on standard input,
// and are taken from there before any of the student's code can run. Without it, as under gdb,
// they are environment variables. docs/grading.md lists them.

#include <string>

namespace tuff::grading {

/// Empty if it is not set.
std::string Setting(const std::string& name);

/// Runs the tests, and returns the program's exit status. If the grader has ordered some, and each
/// has run, prints the password that it gave for that outcome.
int RunOrderedTests();

}  // namespace tuff::grading
