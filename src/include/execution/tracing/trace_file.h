#pragma once

#include <memory>
#include <string>

#include "common/function_ref.h"
#include "execution/tracing/trace_recorder.h"

namespace tuff {

/// A trace that is to be written as a page of the viewer.
class TraceFile {
 public:
  /// Throws as CheckPagePath does.
  explicit TraceFile(std::string path);

  /// Calls `run` and then, even if that throws, writes the page if it has called Record.
  void WriteAfter(std::string_view title, FunctionRef<void()> run);

  /// Returns the context in which a run of `plan` is recorded, in place of any earlier one.
  ExecutorContext Record(const PlanRef& plan, const ExecutorContext& context);

  bool HasRecorded() const { return recorder_ != nullptr; }
  bool HasRoom() const { return HasRecorded() && !recorder_->IsCut(); }

 private:
  void Write() const;

  std::string path_;
  std::string title_;
  std::shared_ptr<TraceRecorder> recorder_;
};

}  // namespace tuff
