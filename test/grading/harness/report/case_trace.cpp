#include "grading/harness/report/case_trace.h"

#include <fstream>

#include "common/format.h"
#include "execution/tracing/trace_recorder.h"
#include "grading/harness/orders.h"

namespace tuff::grading {
namespace {

/// The file is closed each time, so that a crash loses nothing.
void WriteToTrace(std::string_view text, std::ios::openmode mode = std::ios::app) {
  if (const std::string path = Setting("TUFF_TRACE_FILE"); !path.empty()) {
    std::ofstream(path, mode) << text;
  }
}

}  // namespace

void StartCaseTrace(Trial* trial) {
  if (Setting("TUFF_TRACE_FILE").empty()) {
    return;
  }
  WriteToTrace("", std::ios::trunc);
  const auto listener = [](std::string_view record) { WriteToTrace(record); };
  trial->context = trial->context.ObservedBy(
      std::make_shared<TraceRecorder>(trial->plan, "", listener), ContractChecks::kOn);
}

void MarkFirstWrongRow(size_t position) {
  WriteToTrace(fmt::format("{{\"event\":\"wrong_row\",\"position\":{}}}\n", position));
}

}  // namespace tuff::grading
