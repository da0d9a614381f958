#pragma once

#include <optional>

#include "grading/scripts/run.h"

namespace tuff::grading {

/// A run that fails, with all that is needed to repeat it.
struct Failure {
  Script script;
  SwitchList switches;
  Finding finding;
};

/// How many schedules of a script are tried. It counts runs, so no result depends on a clock.
struct Budget {
  /// First comes every schedule with up to this many preemptions, the fewest first. Of those that
  /// differ only in the order of independent steps, one is enough.
  int preemptions = 2;
  /// That stops after this many runs, which a small script does not need.
  int systematic_runs = 0;
  /// Then come these: two by priority for each one at random.
  int seeded_runs = 0;
};

/// What a script that a test spells out is given.
constexpr int kMostSchedulesInOrder = 3000;

/// Runs scripts on one component.
class Searcher {
 public:
  /// `check` is the number of the test's check, for the token that a crash reports.
  Searcher(const Component* component, int check) : component_(component), check_(check) {}

  /// The first schedule under which the script fails.
  std::optional<Failure> Search(const Script& script, const Budget& budget, uint64_t seed);

  /// Runs the script under one schedule.
  std::optional<Failure> Try(const Script& script, const SwitchList& switches,
                             Run::StepListener listener = nullptr);

  const Component& GetComponent() const { return *component_; }
  int RunCount() const { return run_count_; }

 private:
  /// Prepares what is reported if a run of this script crashes.
  void Announce(const Script& script);
  RunResult RunOnce(const Script& script, const Chooser& choose,
                    Run::StepListener listener = nullptr);
  std::optional<Failure> Confirmed(const Script& script, RunResult result);
  std::optional<Failure> SearchInOrder(const Script& script, const Budget& budget, int* points);

  const Component* component_;
  int check_;
  std::string token_;  // Of the announced script, without a schedule.
  int run_count_ = 0;
};

}  // namespace tuff::grading
