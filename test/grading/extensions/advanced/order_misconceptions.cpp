// Misconceptions about ORDER BY, and about keeping the first rows of one.

#include <algorithm>

#include "execution/plans/sort_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "grading/extensions/advanced/misconceptions.h"

namespace tuff::grading {
namespace {

std::vector<std::string> SortKeysOf(const Rows& rows, const SortOrder& order) {
  std::vector<std::string> keys;
  for (const Tuple& row : rows) {
    order.MakeKey(row, &keys.emplace_back());
  }
  return keys;
}

Rows FirstOf(Rows rows, uint64_t count) {
  rows.resize(std::min<uint64_t>(rows.size(), count));
  return rows;
}

/// Misconceptions about the ORDER BY list. `gave` tells whether a list explains the result.
template <typename Test>
const char* BlameSortTerms(const std::vector<SortTerm>& terms, Test gave) {
  std::vector<SortTerm> ascending = terms;
  std::vector<SortTerm> nulls_last = terms;
  std::vector<SortTerm> nulls_first = terms;
  for (size_t i = 0; i < terms.size(); ++i) {
    ascending[i] = {terms[i].value};
    nulls_last[i].nulls_first = false;
    nulls_first[i].nulls_first = true;
  }
  if (gave(nulls_last) || gave(nulls_first)) {
    return "nulls_misplaced";
  }
  if (gave(ascending)) {
    return "direction_ignored";
  }
  return gave({terms.front()}) ? "only_first_term" : nullptr;
}

/// Misconceptions about which rows a TopN keeps.
const char* BlameKeptRows(uint64_t count, const Rows& input, const Rows& actual) {
  if (count == 0) {
    return "count_zero";
  }
  if (count > INT32_MAX) {
    return "count_is_huge";
  }
  if (actual.size() != std::min<uint64_t>(count, input.size())) {
    if (actual.size() == input.size() && actual.size() > count + 1) {
      return "count_ignored";
    }
    return actual.size() + 1 == count || actual.size() == count + 1 ? "count_off_by_one" : nullptr;
  }
  if (Diff(FirstOf(input, count), actual).IsEmpty()) {
    return "first_rows_kept";
  }
  return IsSubset(actual, input) ? "wrong_row_evicted" : nullptr;
}

}  // namespace

const char* BlameOrdering(Oracle* oracle, const AbstractPlanNode& plan, const Rows& expected,
                          const Rows& actual) {
  const auto* top = dynamic_cast<const TopNPlanNode*>(&plan);
  const SortOrder& order =
      top != nullptr ? top->GetOrder() : static_cast<const SortPlanNode&>(plan).GetOrder();
  const uint64_t count = top != nullptr ? top->GetCount() : UINT64_MAX;
  const PlanRef& child = plan.GetChildren()[0];
  const Rows input = oracle->Answer(*child).rows;
  const RowDiff diff = Diff(expected, actual);

  const std::vector<std::string> keys = SortKeysOf(actual, order);
  if (keys == SortKeysOf(expected, order)) {
    return IsSubset(actual, input) ? "ties_reordered" : "equal_keys_merged";
  }
  if (const char* hint_id =
          BlameSortTerms(order.GetTerms(), [&](const std::vector<SortTerm>& terms) {
            return SameSequence(oracle->Answer(TopNPlanNode(child, SortOrder(terms), count)).rows,
                                actual);
          })) {
    return hint_id;
  }
  if (diff.IsEmpty()) {
    if (std::is_sorted(keys.rbegin(), keys.rend())) {
      return "order_reversed";
    }
    return top != nullptr ? "heap_not_sorted" : "rows_not_sorted";
  }

  std::vector<std::string> distinct_keys = SortKeysOf(input, order);
  std::sort(distinct_keys.begin(), distinct_keys.end());
  distinct_keys.erase(std::unique(distinct_keys.begin(), distinct_keys.end()), distinct_keys.end());
  distinct_keys.resize(std::min<uint64_t>(distinct_keys.size(), count));
  if (keys == distinct_keys) {
    return "equal_keys_merged";
  }
  if (top != nullptr) {
    return BlameKeptRows(count, input, actual);
  }
  if (diff.extra.empty() && diff.missing.size() == 1) {
    const bool is_first = diff.missing[0] == input.front() || diff.missing[0] == expected.front();
    return is_first ? "first_row_lost" : "last_row_lost";
  }
  return nullptr;
}

}  // namespace tuff::grading
