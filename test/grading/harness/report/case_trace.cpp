#include "grading/harness/report/case_trace.h"

#include <cstdio>

#include "common/format.h"
#include "common/json.h"
#include "execution/tracing/trace_recorder.h"
#include "grading/harness/orders.h"

namespace tuff::grading {
namespace {

/// The file is closed each time, so that a crash loses nothing.
void WriteToTrace(std::string_view text, const char* mode = "a") {
  if (std::FILE* file = std::fopen(Setting("TUFF_TRACE_FILE").c_str(), mode)) {
    std::fwrite(text.data(), 1, text.size(), file);
    std::fclose(file);
  }
}

}  // namespace

void StartCaseTrace(Trial* trial, std::string_view setting) {
  if (Setting("TUFF_TRACE_FILE").empty()) {
    return;
  }
  WriteToTrace("", "w");
  const auto listener = [](std::string_view record) { WriteToTrace(record); };
  trial->context = trial->context.ObservedBy(
      std::make_shared<TraceRecorder>(trial->plan, "", listener), ContractChecks::kOn);
  WriteToTrace(fmt::format("{{\"event\":\"setting\",\"text\":{}}}\n", JsonString(setting)));
}

void MarkFirstWrongRow(size_t position) {
  WriteToTrace(fmt::format("{{\"event\":\"wrong_row\",\"position\":{}}}\n", position));
}

}  // namespace tuff::grading
