#pragma once

#include <functional>
#include <string>

#include "execution/tracing/execution_observer.h"

namespace tuff {

/// Writes a run down for the trace viewer, as one JSON object a line: the plan, and then a *step*
/// for each call and each return. docs/tracing.md has the format.
class TraceRecorder final : public ExecutionObserver {
 public:
  /// The recording is cut at whichever comes first.
  static constexpr size_t kMaxSteps = 10'000;
  static constexpr size_t kMaxBytes = size_t{2} << 20;

  using Listener = std::function<void(std::string_view record)>;

  /// `listener`, if any, hears of each record at once, so it has them even if the process dies.
  TraceRecorder(const PlanRef& plan, std::string_view title, Listener listener = {});

  /// Whether steps have been left out.
  bool IsCut() const { return is_cut_; }
  const std::string& GetRecords() const { return records_; }

 private:
  void OnCall(size_t place, Call call) override;
  void OnReturn(size_t place, Call call, const Tuple* row) override;
  void OnThrow(size_t place, std::string_view message) override;
  void AddStep(size_t place, std::string_view event, std::string_view more_fields = "");
  void Add(const std::string& record);

  Listener listener_;
  std::string records_;
  size_t steps_ = 0;
  bool is_cut_ = false;
};

}  // namespace tuff
