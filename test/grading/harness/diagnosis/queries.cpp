#include "grading/harness/diagnosis/queries.h"

#include <algorithm>
#include <map>
#include <set>

#include "common/function_ref.h"
#include "execution/plans/aggregation_plan_node.h"
#include "execution/plans/limit_plan_node.h"

namespace tuff::grading {
namespace {

using CandidateTest = FunctionRef<bool(const Candidate&)>;

/// A wrong result, with the rows that the operator had to choose from.
class Symptoms {
 public:
  Symptoms(std::vector<Candidate> candidates, const Rows& expected, const Rows& actual)
      : candidates_(std::move(candidates)),
        expected_(expected),
        actual_(actual),
        diff_(Diff(expected, actual)) {}

  const std::vector<Candidate>& Candidates() const { return candidates_; }
  const Rows& Expected() const { return expected_; }
  const Rows& Actual() const { return actual_; }
  const RowDiff& GetDiff() const { return diff_; }

  /// `keep` sees the candidates in order, so it may remember those before.
  Rows Select(CandidateTest keep) const {
    Rows rows;
    for (const Candidate& candidate : candidates_) {
      if (keep(candidate)) {
        rows.push_back(candidate.row);
      }
    }
    return rows;
  }

  /// Whether the result is what keeping just these candidates gives, in any order.
  bool Kept(CandidateTest keep) const { return Diff(Select(keep), actual_).IsEmpty(); }

  /// Whether it has just those of the right rows that pass `keep`.
  bool KeptOfRight(CandidateTest keep) const {
    return Kept([&](const Candidate& c) { return c.in_range && c.verdict.IsTrue() && keep(c); });
  }

  /// Whether all that is wrong is some extra rows from among these candidates.
  bool OnlyAdded(CandidateTest source) const {
    return diff_.missing.empty() && IsSubset(diff_.extra, Select(source));
  }

 private:
  std::vector<Candidate> candidates_;
  const Rows& expected_;
  const Rows& actual_;
  RowDiff diff_;
};

/// Each of these returns a hint, or null if none of its misconceptions fits.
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
  if (!seen.Actual().empty() &&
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

const char* BlameRange(const Symptoms& seen) {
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

const char* BlameJoinLoop(const Symptoms& seen) {
  // For each outer row, its first and last matching inner rows.
  std::map<int64_t, std::pair<int64_t, int64_t>> matches;
  std::set<int64_t> outers;
  std::set<int64_t> inners;
  for (const Candidate& c : seen.Candidates()) {
    outers.insert(c.outer);
    inners.insert(c.inner);
    if (c.verdict.IsTrue()) {
      auto& [first, last] = matches.try_emplace(c.outer, c.inner, c.inner).first->second;
      first = std::min(first, c.inner);
      last = std::max(last, c.inner);
    }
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

const char* BlameLimit(const Symptoms& seen, const LimitPlanNode& plan) {
  const int128_t limit = plan.GetLimit();
  const int128_t offset = plan.GetOffset();
  const auto gave = [&](int128_t start, int128_t count, int128_t step = 1) {
    int128_t position = -start - 1;
    return SameSequence(seen.Select([&](const Candidate&) {
      return ++position >= 0 && position % step == 0 && position / step < count;
    }),
                        seen.Actual());
  };
  if (limit + offset > INT32_MAX) {
    return "limit_overflow";
  }
  if (limit == 0) {
    return "limit_zero";
  }
  if (offset > 0 && gave(offset, limit - offset)) {
    return "offset_counts_toward_limit";
  }
  if (offset > 0 && (gave(0, limit) || gave(0, limit + offset))) {
    return "offset_ignored";
  }
  if (offset > 0 && gave(offset, limit, offset + 1)) {
    return "offset_skipped_again";
  }
  if (gave(offset, limit + 1) || gave(offset, limit - 1) || gave(offset + 1, limit) ||
      (offset > 0 && gave(offset - 1, limit))) {
    return "limit_off_by_one";
  }
  if (gave(offset, INT64_MAX)) {
    return "limit_ignored";
  }
  return gave(limit, offset) && offset > 0 ? "limit_and_offset_swapped" : nullptr;
}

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
    if (seen.GetDiff().extra.empty()) {
      return "stops_at_rejected_row";
    }
    if (IsSubset(seen.Actual(),
                 seen.Select([](const Candidate& c) { return !c.verdict.IsTrue(); }))) {
      return "predicate_inverted";
    }
  }
  if (seen.GetDiff().extra.empty()) {
    return "groups_lost";
  }
  return seen.Actual().size() == seen.Expected().size() ? "aggregate_values" : "wrong_groups";
}

const char* BlameOperator(const Symptoms& seen, Oracle* oracle, const AbstractPlanNode& query) {
  const auto first_of = [](std::initializer_list<const char*> hints) -> const char* {
    const auto* found =
        std::find_if(hints.begin(), hints.end(), [](const char* h) { return h != nullptr; });
    return found == hints.end() ? nullptr : *found;
  };
  switch (query.GetType()) {
    case PlanType::kSeqScan:
      return first_of({BlamePredicate(seen), BlameStepping(seen)});
    case PlanType::kIndexScan:
      return first_of({BlamePredicate(seen), BlameStepping(seen), BlameRange(seen)});
    case PlanType::kNestedLoopJoin:
    case PlanType::kNestedIndexJoin:
      return first_of({BlameJoinLoop(seen), BlamePredicate(seen)});
    case PlanType::kLimit:
      return BlameLimit(seen, static_cast<const LimitPlanNode&>(query));
    case PlanType::kAggregation:
      return BlameGroups(seen, static_cast<const AggregationPlanNode&>(query),
                         oracle->Answer(query.GetChild()).rows.empty());
    default:
      return nullptr;
  }
}

}  // namespace

Diagnosis DiagnoseQuery(Oracle* oracle, const AbstractPlanNode& query, const Rows& expected,
                        const Rows& actual) {
  const Symptoms seen(oracle->Candidates(query), expected, actual);
  const RowDiff& diff = seen.GetDiff();
  const bool is_join =
      query.GetType() == PlanType::kNestedLoopJoin || query.GetType() == PlanType::kNestedIndexJoin;
  if (diff.IsEmpty()) {
    return {is_join ? "sides_swapped" : "wrong_order"};
  }
  if (const char* hint_id = BlameOperator(seen, oracle, query)) {
    return {hint_id};
  }
  if (actual.empty()) {
    return {"no_rows", false};
  }
  if (diff.extra.empty()) {
    return {is_join ? "join_loses_pairs" : "missing_rows", false};
  }
  if (expected.size() == actual.size()) {
    return {is_join ? "sides_swapped" : "wrong_values", false};
  }
  return {is_join ? "join_adds_pairs" : "extra_rows", false};
}

}  // namespace tuff::grading
