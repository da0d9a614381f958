#include "grading/scripts/search.h"

#include <deque>
#include <unordered_map>

#include "grading/harness/random/choices.h"
#include "grading/harness/report/stack_report.h"
#include "grading/scripts/script_report.h"
#include "grading/scripts/script_token.h"

namespace tuff::grading {
namespace {

/// The schedules that are still to be run, by their number of preemptions. Each is an earlier one
/// with one more switch at its end.
class Frontier {
 public:
  explicit Frontier(int most_preemptions) : queues_(most_preemptions + 1) {
    queues_[0].emplace_back();
  }

  /// Takes one of the schedules with the fewest preemptions. Returns false if none is left.
  bool Take(SwitchList* switches, size_t* preemptions) {
    for (*preemptions = 0; *preemptions < queues_.size(); ++*preemptions) {
      if (std::deque<SwitchList>& queue = queues_[*preemptions]; !queue.empty()) {
        *switches = std::move(queue.front());
        queue.pop_front();
        return true;
      }
    }
    return false;
  }

  /// Adds the other choices that a run could have made after its last switch.
  void Branch(const SwitchList& switches, size_t preemptions,
              const std::vector<ChoicePoint>& points) {
    for (size_t at = switches.empty() ? 0 : switches.back().point + 1; at < points.size(); ++at) {
      const ChoicePoint& point = points[at];
      for (int thread = 0; thread <= Script::kMostThreads; ++thread) {
        const size_t cost = preemptions + (point.IsPreemption(thread) ? 1 : 0);
        if (point.Allows(thread) && thread != point.Default() && cost < queues_.size() &&
            IsNew(point, thread, cost)) {
          queues_[cost].emplace_back(switches).push_back({static_cast<int>(at), thread});
        }
      }
      if (!IsNew(point, point.Default(), preemptions)) {
        return;
      }
    }
  }

 private:
  /// Whether no other schedule takes this step from this state, with as few preemptions.
  bool IsNew(const ChoicePoint& point, int thread, size_t cost) {
    const auto [entry, is_first] = least_cost_.try_emplace(point.state + thread, cost);
    const bool is_cheaper = cost < entry->second;
    entry->second = std::min(entry->second, cost);
    return is_first || is_cheaper;
  }

  std::vector<std::deque<SwitchList>> queues_;
  std::unordered_map<uint64_t, size_t> least_cost_;
};

}  // namespace

std::optional<Failure> Searcher::Search(const Script& script, const Budget& budget, uint64_t seed) {
  Announce(script);
  int points = 0;
  std::optional<Failure> failure = SearchInOrder(script, budget, &points);
  for (int run = 0; !failure && points > 0 && run < budget.seeded_runs; ++run) {
    const uint64_t own_seed = RandomAt(seed, run);
    const Chooser choose =
        run % 3 == 2 ? AtRandom(own_seed) : ByPriority(own_seed, points, 2 + run % 3);
    failure = Confirmed(script, RunOnce(script, choose));
  }
  return failure;
}

std::optional<Failure> Searcher::Try(const Script& script, const SwitchList& switches,
                                     Run::StepListener listener) {
  Announce(script);
  RunResult result = RunOnce(script, Following(switches), std::move(listener));
  if (!result.finding) {
    return std::nullopt;
  }
  return Failure{script, std::move(result.switches), std::move(*result.finding)};
}

void Searcher::Announce(const Script& script) {
  token_ = WriteToken(check_, script, {});
  SetCurrentSetting(DescribeScript(*component_, script));
}

RunResult Searcher::RunOnce(const Script& script, const Chooser& choose,
                            Run::StepListener listener) {
  ++run_count_;
  SetCurrentCase(token_);
  int at = 0;
  const auto choose_and_note = [&](const ChoicePoint& point) {
    const int thread = choose(point);
    if (thread != point.Default()) {
      ExtendCurrentCase(WriteSwitch({at, thread}));
    }
    ++at;
    return thread;
  };
  return Run::Execute(*component_, script, choose_and_note, std::move(listener));
}

std::optional<Failure> Searcher::Confirmed(const Script& script, RunResult result) {
  if (!result.finding) {
    return std::nullopt;
  }
  // Setting up a static variable looks like a race, but only in the one run that does it.
  if (result.finding->summary.starts_with("data race")) {
    return Try(script, result.switches);
  }
  return Failure{script, std::move(result.switches), std::move(*result.finding)};
}

std::optional<Failure> Searcher::SearchInOrder(const Script& script, const Budget& budget,
                                               int* points) {
  Frontier frontier(budget.preemptions);
  SwitchList switches;
  size_t preemptions = 0;
  for (int run = 0; run <= budget.systematic_runs && frontier.Take(&switches, &preemptions);
       ++run) {
    RunResult result = RunOnce(script, Following(switches));
    *points = std::max(*points, static_cast<int>(result.points.size()));
    frontier.Branch(switches, preemptions, result.points);
    if (std::optional<Failure> failure = Confirmed(script, std::move(result))) {
      return failure;
    }
  }
  return std::nullopt;
}

}  // namespace tuff::grading
