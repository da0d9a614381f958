#pragma once

// What the suites of scripts are written with. Each check passes or fails the running GoogleTest
// test, and does nothing once the test has failed. A failure is shrunk, explained and replayable.

#include "grading/scripts/search.h"

namespace tuff::grading {

constexpr Budget kForGivenScripts{.systematic_runs = kMostSchedulesInOrder, .seeded_runs = 30};
constexpr Budget kForRandomScripts{.systematic_runs = 0, .seeded_runs = 12};

/// Runs the script. If it has threads, it is run under every schedule with up to two preemptions,
/// and then under seeded ones with more.
void CheckScript(const Component& component, const Script& script,
                 Budget budget = kForGivenScripts);

/// The same for each of the scripts, as one check. Under Valgrind, only a few of them are run.
void CheckEveryScript(const Component& component, const std::vector<Script>& scripts,
                      Budget budget = kForGivenScripts);

/// Runs `count` scripts that `generate` makes from seeded choices, each under a few seeded
/// schedules.
void CheckRandomScripts(const Component& component, int count,
                        const std::function<Script(Choices&)>& generate,
                        Budget budget = kForRandomScripts);

}  // namespace tuff::grading
