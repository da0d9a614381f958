// Misconceptions about walking rows and choosing among them.

#include "grading/harness/diagnosis/misconceptions.h"

namespace tuff::grading {

const char* BlamePredicate(const Symptoms& seen) {
  if (seen.Kept([](const Candidate& c) { return c.in_range; })) {
    const bool any_false =
        !seen.Select([](const Candidate& c) { return c.in_range && c.verdict == Value(false); })
             .empty();
    return any_false ? "predicate_ignored" : "null_predicate";
  }
  if (seen.OnlyAdded([](const Candidate& c) { return c.in_range && c.verdict.IsNull(); })) {
    return "null_predicate";
  }
  if (!seen.GetDiff().extra.empty() &&
      (seen.Kept([](const Candidate& c) { return c.in_range && !c.verdict.IsTrue(); }) ||
       seen.Kept([](const Candidate& c) { return c.in_range && c.verdict == Value(false); }))) {
    return "predicate_inverted";
  }
  bool rejected_any = false;
  if (seen.Kept([&](const Candidate& c) {
        rejected_any = rejected_any || (c.in_range && !c.verdict.IsTrue());
        return c.in_range && !rejected_any;
      })) {
    return "stops_at_rejected_row";
  }
  return nullptr;
}

const char* BlameRange(const Symptoms& seen, const KeyRange& range) {
  if (range.prefix.Size() > 0 &&
      seen.Kept([](const Candidate& c) { return c.has_prefix && c.verdict.IsTrue(); })) {
    return "bounds_after_prefix_ignored";
  }
  const Rows on_bound = seen.Select([](const Candidate& c) { return c.on_bound; });
  if (IsSubset(seen.GetDiff().missing, on_bound) && IsSubset(seen.GetDiff().extra, on_bound)) {
    return "bound_off_by_one";
  }
  return seen.OnlyAdded([](const Candidate& c) { return !c.in_range; }) ? "range_ignored" : nullptr;
}

const char* BlameStepping(const Symptoms& seen) {
  const auto kept_by_position = [&](FunctionRef<bool(size_t)> keep) {
    size_t position = 0;
    return seen.Kept(
        [&](const Candidate& c) { return c.in_range && keep(position++) && c.verdict.IsTrue(); });
  };
  const size_t count = seen.Select([](const Candidate& c) { return c.in_range; }).size();
  if (seen.Actual().empty() && seen.Expected().size() == count && count > 1) {
    return "iterator_not_opened";
  }
  if (seen.Expected().size() < 2 || seen.Actual().empty()) {
    return nullptr;
  }
  if (kept_by_position([](size_t i) { return i > 0; })) {
    return "first_row_lost";
  }
  if (kept_by_position([&](size_t i) { return i + 1 < count; })) {
    return "last_row_lost";
  }
  if (SameSequence({seen.Expected().front()}, seen.Actual())) {
    return "only_first_row";
  }
  if (kept_by_position([](size_t i) { return i % 2 == 0; }) ||
      kept_by_position([](size_t i) { return i % 2 == 1; })) {
    return "every_second_row";
  }
  return nullptr;
}

}  // namespace tuff::grading
