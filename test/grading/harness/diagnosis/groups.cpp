// Misconceptions about GROUP BY and HAVING.

#include "grading/harness/diagnosis/misconceptions.h"

namespace tuff::grading {

const char* BlameGroups(const Symptoms& seen, const AggregationPlanNode& plan,
                        bool input_is_empty) {
  if (input_is_empty) {
    if (!plan.GetGroupBy().IsEmpty()) {
      return "group_from_nothing";
    }
    return plan.GetHaving() != nullptr && seen.Expected().empty() ? "having_ignored"
                                                                  : "empty_input_row";
  }
  if (plan.GetHaving() != nullptr) {
    if (seen.Kept([](const Candidate&) { return true; })) {
      return "having_ignored";
    }
    if (seen.OnlyAdded([](const Candidate& c) { return c.verdict.IsNull(); })) {
      return "null_predicate";
    }
    const bool any_rejected = seen.Expected().size() < seen.Candidates().size();
    if (any_rejected && seen.GetDiff().extra.empty()) {
      return "stops_at_rejected_row";
    }
    if (!seen.Actual().empty() && IsSubset(seen.Actual(), seen.Select([](const Candidate& c) {
          return !c.verdict.IsTrue();
        }))) {
      return "predicate_inverted";
    }
  }
  if (seen.Actual().empty() && plan.GetGroupBy().IsEmpty()) {
    return "iterator_not_opened";
  }
  if (seen.GetDiff().extra.empty()) {
    return "groups_lost";
  }
  return seen.Actual().size() == seen.Expected().size() ? "aggregate_values" : "wrong_groups";
}

}  // namespace tuff::grading
