#include "grading/scripts/shrink_failure.h"

#include <algorithm>

namespace tuff::grading {
namespace {

constexpr int kRunsForShrinking = 6000;
/// Each of these keeps its memory, and one that does not end takes long.
constexpr int kMostFailedRuns = 200;

class FailureShrinker {
 public:
  FailureShrinker(Searcher* searcher, Failure failure, uint64_t seed)
      : searcher_(searcher),
        last_run_(searcher->RunCount() + kRunsForShrinking),
        seed_(seed),
        best_(std::move(failure)) {}

  Failure Shrink() && {
    while (DropOperations() || HoistOperation() || LowerSizes() || LowerArguments()) {
    }
    // A search in order finds the fewest preemptions, if two are enough.
    Keep(searcher_->Search(best_.script, {.systematic_runs = kMostSchedulesInOrder}, seed_));
    while (DropSwitches()) {
    }
    return std::move(best_);
  }

 private:
  static Operations& ListOf(Script* script, size_t thread) {
    return thread == 0 ? script->before : script->threads[thread - 1];
  }

  /// Takes the script if it fails in the same way under some schedule.
  bool Adopt(Script script) {
    std::erase_if(script.threads, [](const Operations& operations) { return operations.empty(); });
    if (script.threads.size() == 1) {
      script.before.insert(script.before.end(), script.threads[0].begin(), script.threads[0].end());
      script.threads.clear();
    }
    const int runs_left = last_run_ - searcher_->RunCount();
    if (runs_left <= 0 || failed_runs_ >= kMostFailedRuns) {
      return false;
    }
    Budget budget{.systematic_runs = std::min(runs_left, 400), .seeded_runs = 15};
    const bool is_sequential = best_.script.threads.empty();
    if (is_sequential) {  // Its switches are mishaps, and a smaller script should need no more.
      budget = {static_cast<int>(best_.switches.size()), budget.systematic_runs};
    }
    const bool has_schedule = (is_sequential || !script.threads.empty()) && !best_.switches.empty();
    return (has_schedule && Keep(searcher_->Try(script, best_.switches))) ||
           Keep(searcher_->Search(script, budget, seed_));
  }

  bool Keep(std::optional<Failure> failure) {
    failed_runs_ += failure ? 1 : 0;
    if (!failure || failure->finding.diagnosis.hint_id != best_.finding.diagnosis.hint_id) {
      return false;
    }
    best_ = std::move(*failure);
    return true;
  }

  /// Tries each thread without all its operations, then without half of them, and so on.
  bool DropOperations() {
    bool dropped = false;
    for (size_t thread = best_.script.threads.size() + 1; thread-- > 0;) {
      for (size_t length = SizeOf(thread); length > 0; length /= 2) {
        for (size_t end = SizeOf(thread); end >= length;
             end = std::min(end - length, SizeOf(thread))) {
          Script smaller = best_.script;
          Operations& operations = ListOf(&smaller, thread);
          const auto last = operations.begin() + static_cast<ptrdiff_t>(end);
          operations.erase(last - static_cast<ptrdiff_t>(length), last);
          dropped = Adopt(std::move(smaller)) || dropped;
        }
      }
    }
    return dropped;
  }

  /// Tries a thread's first operation before the threads start, where it is easier to follow.
  bool HoistOperation() {
    for (size_t thread = 0; thread < best_.script.threads.size(); ++thread) {
      Script simpler = best_.script;
      if (Operations& operations = simpler.threads[thread]; operations.size() > 1) {
        simpler.before.push_back(operations.front());
        operations.erase(operations.begin());
        if (Adopt(std::move(simpler))) {
          return true;
        }
      }
    }
    return false;
  }

  size_t SizeOf(size_t thread) {
    return thread <= best_.script.threads.size() ? ListOf(&best_.script, thread).size() : 0;
  }

  bool LowerSizes() {
    for (size_t i = 0; i < best_.script.sizes.size(); ++i) {
      Script smaller = best_.script;
      if (--smaller.sizes[i] >= searcher_->GetComponent().sizes[i].least && Adopt(smaller)) {
        return true;
      }
    }
    return false;
  }

  /// Threads' arguments are small already, and each try would take a whole search.
  bool LowerArguments() {
    for (size_t i = 0; best_.script.threads.empty() && i < best_.script.before.size(); ++i) {
      for (int Operation::*argument : {&Operation::a, &Operation::b}) {
        const int value = best_.script.before[i].*argument;
        for (const int lower : {0, value / 2, value & (value - 1), value - 1}) {
          if (value > 0 && (Replace(i, i + 1, argument, value, lower) ||
                            Replace(i, best_.script.before.size(), argument, value, lower))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  bool Replace(size_t first, size_t end, int Operation::*argument, int value, int lower) {
    Script smaller = best_.script;
    for (size_t i = first; i < end; ++i) {
      int& number = smaller.before[i].*argument;
      number = number == value ? lower : number;
    }
    return Adopt(std::move(smaller));
  }

  /// For a schedule that only chance has found. Tries it without each switch, and each pair.
  bool DropSwitches() {
    const size_t count = best_.switches.size();
    for (const size_t length : {size_t{2}, size_t{1}}) {
      for (size_t first = 0; first + length <= count && failed_runs_ < 2 * kMostFailedRuns;
           ++first) {
        SwitchList fewer = best_.switches;
        const auto start = fewer.begin() + static_cast<ptrdiff_t>(first);
        fewer.erase(start, start + static_cast<ptrdiff_t>(length));
        if (Keep(searcher_->Try(best_.script, fewer))) {
          return true;
        }
      }
    }
    return false;
  }

  Searcher* searcher_;
  int last_run_;
  int failed_runs_ = 0;
  uint64_t seed_;
  Failure best_;
};

}  // namespace

Failure ShrinkFailure(Searcher* searcher, Failure failure, uint64_t seed) {
  return FailureShrinker(searcher, std::move(failure), seed).Shrink();
}

}  // namespace tuff::grading
