// Misconceptions about the two loops of a join.

#include <algorithm>
#include <map>
#include <set>

#include "grading/harness/diagnosis/misconceptions.h"

namespace tuff::grading {

const char* BlameProbe(const Symptoms& seen) {
  return seen.Kept([](const Candidate& c) { return c.verdict.IsTrue(); }) ? "partial_probe_key"
                                                                          : nullptr;
}

const char* BlameJoinLoop(const Symptoms& seen) {
  // For each outer row, its first and last matching inner rows.
  std::map<int64_t, std::pair<int64_t, int64_t>> matches;
  std::set<std::pair<int64_t, int64_t>> rejected;
  std::set<int64_t> outers;
  std::set<int64_t> inners;
  for (const Candidate& c : seen.Candidates()) {
    if (!c.in_range) {
      continue;
    }
    outers.insert(c.outer);
    inners.insert(c.inner);
    if (c.verdict.IsTrue()) {
      auto& [first, last] = matches.try_emplace(c.outer, c.inner, c.inner).first->second;
      first = std::min(first, c.inner);
      last = std::max(last, c.inner);
    } else {
      rejected.emplace(c.outer, c.inner);
    }
  }
  if (outers.empty()) {
    return "row_used_after_end";  // Pairs came out although there are none to choose from.
  }
  if (matches.empty() || outers.contains(0) || inners.contains(0) || seen.Actual().empty()) {
    return nullptr;
  }
  int64_t first_unmatched = 1;
  while (matches.contains(first_unmatched)) {
    ++first_unmatched;
  }

  if (seen.KeptOfRight([&](const Candidate& c) { return c.inner == matches[c.outer].first; }) ||
      seen.KeptOfRight([&](const Candidate& c) { return c.inner == matches[c.outer].second; })) {
    return "one_match_per_row";
  }
  if (seen.KeptOfRight([](const Candidate& c) { return c.outer == 1; })) {
    return "only_first_outer_row";
  }
  if (seen.KeptOfRight([&](const Candidate& c) { return c.outer < first_unmatched; })) {
    return "unmatched_row_ends_join";
  }
  if (seen.KeptOfRight([&](const Candidate& c) {
        return rejected.lower_bound({c.outer, 0}) == rejected.lower_bound({c.outer, c.inner});
      })) {
    return "stops_at_rejected_row";
  }
  if (seen.KeptOfRight([](const Candidate& c) { return c.outer > 1; }) ||
      seen.KeptOfRight([](const Candidate& c) { return c.inner > 1; })) {
    return "first_row_lost";
  }
  if (seen.KeptOfRight([&](const Candidate& c) { return c.outer < *outers.rbegin(); }) ||
      seen.KeptOfRight([&](const Candidate& c) { return c.inner < *inners.rbegin(); })) {
    return "last_row_lost";
  }
  for (const int64_t parity : {0, 1}) {
    if (seen.KeptOfRight([&](const Candidate& c) { return c.inner % 2 == parity; }) ||
        seen.KeptOfRight([&](const Candidate& c) { return c.outer % 2 == parity; })) {
      return "every_second_row";
    }
  }
  return nullptr;
}

}  // namespace tuff::grading
