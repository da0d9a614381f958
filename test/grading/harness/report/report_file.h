#pragma once

// The files named by TUFF_REPORT_FILE and TUFF_TRACE_FILE, to which a test program appends one JSON
// object a line for the grader to read. docs/grading.md lists the fields.

#include <cstdint>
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

/// The address in the program's file of the call that returns to this one.
uintptr_t AddressInFile(const void* return_address);

/// Empties the trace. Returns false if none is wanted.
bool StartTrace();
/// The file is closed each time, so that a crash loses nothing.
void AppendToTrace(std::string_view text);

}  // namespace tuff::grading
