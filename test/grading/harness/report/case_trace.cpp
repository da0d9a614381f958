#include "grading/harness/report/case_trace.h"

#include "common/format.h"
#include "common/json.h"
#include "execution/tracing/trace_recorder.h"
#include "grading/harness/report/report_file.h"

namespace tuff::grading {

void StartCaseTrace(Trial* trial, std::string_view setting) {
  if (!StartTrace()) {
    return;
  }
  const auto listener = [](std::string_view record) { AppendToTrace(record); };
  trial->context = trial->context.ObservedBy(
      std::make_shared<TraceRecorder>(trial->plan, "", listener), ContractChecks::kOn);
  AppendToTrace(fmt::format("{{\"event\":\"setting\",\"text\":{}}}\n", JsonString(setting)));
}

void MarkFirstWrongRow(size_t position) {
  AppendToTrace(fmt::format("{{\"event\":\"wrong_row\",\"position\":{}}}\n", position));
}

}  // namespace tuff::grading
