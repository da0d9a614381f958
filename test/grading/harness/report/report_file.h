#pragma once

// The file named by TUFF_REPORT_FILE, to which a test program appends one JSON object a line for
// the grader to read. docs/grading.md lists the fields.

#include <span>
#include <string>
#include <string_view>

namespace tuff::grading {

/// Opens the file, if one is named. Call it once, before any test.
void OpenReportFile();

/// Appends `text`, or does nothing if there is no file. Safe in a signal handler.
void AppendToReport(std::string_view text);

/// Appends `"frames":[...]` for these return addresses. Safe in a signal handler.
void AppendFrames(std::span<void* const> return_addresses);

}  // namespace tuff::grading
