#pragma once

// Where the code under test was when it crashed, hung or threw.

#include <cstdint>
#include <string>
#include <vector>

namespace tuff::grading {

/// From now on a fatal signal, or the one that ends a test that is out of time, first appends the
/// call stack and a hint to the report file.
void InstallCrashHandler();

// A signal handler cannot build text, so what it needs is prepared by these.
void StartStackReport(const std::string& test_name);
void SetCurrentCase(const std::string& token);
void ExtendCurrentCase(const std::string& more_of_token);
void SetCurrentSetting(const std::string& tables_plan_and_sql);
void SetNullPointerHint(const std::string& hint_id);

/// Notes the call stack. The test program calls it at every throw.
void RecordThrow();
/// How many exceptions have been thrown so far, not counting those thrown by a catch block.
uint64_t ThrowCount();

/// Innermost first. A throw from inside a catch block does not replace it.
std::vector<void*> StackOfLastThrow();

}  // namespace tuff::grading
