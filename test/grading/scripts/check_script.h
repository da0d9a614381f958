#pragma once

// What the suites of scripts are written with. Each check passes or fails the running GoogleTest
// test, and does nothing once the test has failed. A failure is shrunk, explained and replayable.

#include "grading/scripts/script.h"

namespace tuff::grading {

/// Runs the script. If it has threads, it is run under every schedule with up to two preemptions,
/// and then under seeded ones with more.
void CheckScript(const Component& component, const Script& script);

/// The same for each of the scripts, as one check. Under Valgrind, only a few of them are run.
void CheckEveryScript(const Component& component, const std::vector<Script>& scripts);

/// Runs `count` scripts that `generate` makes from seeded choices, each under a few seeded
/// schedules.
void CheckRandomScripts(const Component& component, int count,
                        const std::function<Script(Choices&)>& generate);

}  // namespace tuff::grading
