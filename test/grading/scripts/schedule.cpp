#include "grading/scripts/schedule.h"

#include <algorithm>
#include <array>
#include <bit>

#include "grading/harness/random/choices.h"
#include "grading/scripts/script.h"

namespace tuff::grading {
namespace {

int NthOf(ThreadSet threads, uint64_t position) {
  for (position %= std::popcount(threads); position > 0; --position) {
    threads &= threads - 1;
  }
  return std::countr_zero(threads);
}

}  // namespace

int ChoicePoint::Default() const { return Has(ready, running) ? running : NthOf(ready, 0); }

Chooser Following(SwitchList switches) {
  return
      [switches = std::move(switches), next = size_t{0}, at = 0](const ChoicePoint& point) mutable {
        const bool is_due = next < switches.size() && switches[next].point == at;
        ++at;
        const int wanted = is_due ? switches[next++].thread : point.Default();
        return point.Allows(wanted) ? wanted : point.Default();
      };
}

Chooser AtRandom(uint64_t seed) {
  return [seed, drawn = uint64_t{0}](const ChoicePoint& point) mutable {
    const bool may_wake = RandomAt(seed, drawn++) % 8 == 0;
    return NthOf(point.ready | (may_wake ? point.dozing : 0), RandomAt(seed, drawn++));
  };
}

Chooser ByPriority(uint64_t seed, int points, int demotions) {
  uint64_t drawn = 0;
  std::array<int64_t, Script::kMostThreads + 1> priorities{};
  for (int64_t& priority : priorities) {
    priority = static_cast<int64_t>(RandomAt(seed, drawn++) >> 1);
  }
  std::vector<int> demote_at(demotions);
  for (int& point : demote_at) {
    point = static_cast<int>(RandomAt(seed, drawn++) % std::max(points, 1));
  }
  return [priorities, demote_at, at = 0](const ChoicePoint& point) mutable {
    if (std::find(demote_at.begin(), demote_at.end(), at++) != demote_at.end()) {
      priorities[point.running] = -at;
    }
    int highest = point.Default();
    for (int thread = 0; thread <= Script::kMostThreads; ++thread) {
      if (Has(point.ready, thread) && priorities[thread] > priorities[highest]) {
        highest = thread;
      }
    }
    return highest;
  };
}

}  // namespace tuff::grading
