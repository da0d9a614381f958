#include "execution/tracing/trace_file.h"

#include "common/error.h"
#include "common/logger.h"
#include "common/web_page.h"

namespace tuff {

extern const char* const kTraceViewerPage;  // The build makes it from trace_viewer.html.

TraceFile::TraceFile(std::string path) : path_(std::move(path)) { CheckPagePath(path_); }

void TraceFile::WriteAfter(std::string_view title, FunctionRef<void()> run) {
  title_ = title;
  try {
    run();
  } catch (...) {
    try {
      Write();
    } catch (const Error& unwritten) {
      LOG_WARN("{}", unwritten.what());  // The run's own error matters more.
    }
    throw;
  }
  try {
    Write();
  } catch (const Error& error) {
    throw Error(error.GetCode(), "the statement has run and stands, but {}", error.what());
  }
}

ExecutorContext TraceFile::Record(const PlanRef& plan, const ExecutorContext& context) {
  recorder_ = std::make_shared<TraceRecorder>(plan, title_);
  return context.ObservedBy(recorder_, ContractChecks::kOff);
}

void TraceFile::Write() const {
  if (HasRecorded()) {
    WritePage(path_, kTraceViewerPage, recorder_->GetRecords());
  }
}

}  // namespace tuff
