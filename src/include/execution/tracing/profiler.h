#pragma once

#include <chrono>

#include "execution/tracing/execution_observer.h"

namespace tuff {

/// Counts and times the calls to each operator, for EXPLAIN ANALYZE.
class Profiler final : public ExecutionObserver {
 public:
  using Clock = std::chrono::steady_clock;

  /// Totals over the whole run. Pages and time include those of the operators below.
  struct Profile {
    uint64_t inits = 0;
    uint64_t nexts = 0;
    uint64_t rows = 0;
    uint64_t pages = 0;
    Clock::duration time{};
  };

  explicit Profiler(const PlanRef& plan)
      : ExecutionObserver(plan), profiles_(GetOutline().size()) {}

  const Profile& GetProfile(size_t place) const { return profiles_.at(place); }

 private:
  void OnCall(size_t place, Call call) override;
  void OnReturn(size_t place, Call call, const Tuple* row) override;
  void OnThrow(size_t place, std::string_view /*message*/) override { StopMeters(place); }
  void StopMeters(size_t place);

  std::vector<Profile> profiles_;
};

}  // namespace tuff
