#include "grading/scripts/check_script.h"

#include <gtest/gtest.h>

#include "grading/harness/run_check.h"
#include "grading/scripts/script_report.h"
#include "grading/scripts/script_token.h"
#include "grading/scripts/script_trace.h"
#include "grading/scripts/shrink_failure.h"

namespace tuff::grading {
namespace {

constexpr Budget kForLightRuns{.systematic_runs = 3, .seeded_runs = 3};
constexpr int kScriptsInLightRun = 4;

void NameMisconception(const Component& component, Diagnosis* diagnosis) {
  constexpr uint64_t kSamples = 60;
  for (const auto& [hint_id, make] : component.misconceptions) {
    Component mistaken = component;
    mistaken.make = make;
    bool agrees = !diagnosis->names_cause;
    for (uint64_t seed = 0; agrees && seed < kSamples; ++seed) {
      Choices choices(Choices::Expand(seed));
      agrees = !Run::Execute(mistaken, component.sample(choices), Following({})).finding;
    }
    if (agrees) {
      *diagnosis = {hint_id};
    }
  }
}

/// Runs one schedule and records it. Throws what fails, with its whole report.
void Replay(Searcher* searcher, int check, const Script& script, const SwitchList& switches) {
  std::vector<Step> steps;
  ScriptTrace trace(script);
  std::optional<Failure> failure = searcher->Try(script, switches, [&](Step step) {
    trace.Add(step);
    steps.push_back(std::move(step));
  });
  if (failure) {
    failure->finding.setting = DescribeRun(searcher->GetComponent(), script, steps);
    failure->finding.case_token = WriteToken(check, script, failure->switches);
    NameMisconception(searcher->GetComponent(), &failure->finding.diagnosis);
    throw Finding(failure->finding);
  }
}

/// Throws the script's smallest failure, if it has one.
void Examine(Searcher* searcher, int check, const Script& script, Budget budget, uint64_t seed) {
  std::optional<Failure> failure =
      searcher->Search(script, IsLightRun() ? kForLightRuns : budget, seed);
  if (!failure) {
    return;
  }
  if (!failure->finding.unfinished_task.empty()) {
    throw Finding(failure->finding);
  }
  Failure smallest = ShrinkFailure(searcher, std::move(*failure), seed);
  Replay(searcher, check, smallest.script, smallest.switches);

  smallest.finding.diagnosis = {"not_repeatable"};
  smallest.finding.setting = DescribeScript(searcher->GetComponent(), smallest.script);
  throw Finding(smallest.finding);
}

void RunScripts(const Component& component, const std::function<void(Searcher*, int)>& examine) {
  if (!Scheduler::kIsAvailable) {
    GTEST_SKIP() << "a release build has no scheduler";
  }
  RunCheck([&](int check, const std::string& token) {
    Searcher searcher(&component, check);
    if (token.empty()) {
      examine(&searcher, check);
    } else {
      const auto [script, switches] = ReadToken(token, component);
      Replay(&searcher, check, script, switches);
    }
  });
}

}  // namespace

void CheckScript(const Component& component, const Script& script, Budget budget) {
  RunScripts(component, [&](Searcher* searcher, int check) {
    Examine(searcher, check, script, budget, SeedOfCase(check, 0));
  });
}

void CheckEveryScript(const Component& component, const std::vector<Script>& scripts,
                      Budget budget) {
  RunScripts(component, [&](Searcher* searcher, int check) {
    const size_t stride = IsLightRun() ? scripts.size() / kScriptsInLightRun + 1 : 1;
    for (size_t i = 0; i < scripts.size(); i += stride) {
      Examine(searcher, check, scripts[i], budget, SeedOfCase(check, 0));
    }
  });
}

void CheckRandomScripts(const Component& component, int count,
                        const std::function<Script(Choices&)>& generate, Budget budget) {
  RunScripts(component, [&](Searcher* searcher, int check) {
    for (int i = 0; i < (IsLightRun() ? kScriptsInLightRun : count); ++i) {
      const uint64_t seed = SeedOfCase(check, i);
      Choices choices(Choices::Expand(seed));
      Examine(searcher, check, generate(choices), budget, RandomAt(seed, count));
    }
  });
}

}  // namespace tuff::grading
