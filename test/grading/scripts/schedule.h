#pragma once

// At each *choice point* of a run, more than one thread could take the next step. By default the
// running thread goes on. If it must wait or has ended, the first thread that is able to runs.
// A schedule lists the points at which another choice is made, and so describes a run completely.

#include <cstdint>
#include <functional>
#include <vector>

namespace tuff::grading {

/// A set of threads, with one bit for each.
using ThreadSet = uint32_t;

constexpr ThreadSet Only(int thread) { return ThreadSet{1} << thread; }
constexpr bool Has(ThreadSet threads, int thread) { return (threads & Only(thread)) != 0; }

struct ChoicePoint {
  /// The threads that are able to go on.
  ThreadSet ready = 0;
  /// Those that wait for a condition, and could wake up for no reason. Or else some mishaps.
  ThreadSet dozing = 0;
  int running = 0;
  /// Two runs that differ only in the order of independent steps have the same number here.
  uint64_t state = 0;

  int Default() const;
  bool Allows(int thread) const { return Has(ready | dozing, thread); }
  /// Whether it takes bad luck: the running thread is stopped, or this one wakes for no reason.
  bool IsPreemption(int thread) const {
    return Has(dozing, thread) || (thread != running && Has(ready, running));
  }
};

struct Switch {
  int point;  ///< Counts the run's choice points, from 0.
  int thread;
};

using SwitchList = std::vector<Switch>;

/// Is called at each choice point in turn, and names the thread that goes on.
using Chooser = std::function<int(const ChoicePoint&)>;

/// Makes these switches, as far as the run allows them.
Chooser Following(SwitchList switches);

/// Makes every choice by chance.
Chooser AtRandom(uint64_t seed);

/// The PCT algorithm of Burckhardt and others. Threads get random priorities, and the highest that
/// is ready runs. At `demotions` of the first `points` choice points, the running thread drops to
/// the bottom. That finds a fault which needs a few rare switches far sooner than chance does.
Chooser ByPriority(uint64_t seed, int points, int demotions);

}  // namespace tuff::grading
