#include "grading/harness/row_diff.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "type/compare.h"

namespace tuff::grading {
namespace {

int CompareLoosely(const Value& a, const Value& b) {
  if (a.GetTypeId() == TypeId::kDouble && b.GetTypeId() == TypeId::kDouble &&
      std::abs(a.RawDouble() - b.RawDouble()) <= 1e-12 * std::abs(a.RawDouble())) {
    return 0;
  }
  return Compare(a, b);
}

/// The rows have one schema: the contract checker has seen to that.
int CompareRows(const Tuple& a, const Tuple& b) {
  for (size_t i = 0; i < a.Size(); ++i) {
    if (const int order = CompareLoosely(a[i], b[i]); order != 0) {
      return order;
    }
  }
  return 0;
}

}  // namespace

RowDiff Diff(Rows expected, Rows actual) {
  const auto before = [](const Tuple& a, const Tuple& b) { return CompareRows(a, b) < 0; };
  std::stable_sort(expected.begin(), expected.end(), before);
  std::stable_sort(actual.begin(), actual.end(), before);
  RowDiff diff;
  std::set_difference(expected.begin(), expected.end(), actual.begin(), actual.end(),
                      std::back_inserter(diff.missing), before);
  std::set_difference(actual.begin(), actual.end(), expected.begin(), expected.end(),
                      std::back_inserter(diff.extra), before);
  return diff;
}

bool SameSequence(const Rows& expected, const Rows& actual) {
  return std::equal(expected.begin(), expected.end(), actual.begin(), actual.end(),
                    [](const Tuple& a, const Tuple& b) { return CompareRows(a, b) == 0; });
}

bool IsSubset(const Rows& part, const Rows& whole) { return Diff(whole, part).extra.empty(); }

}  // namespace tuff::grading
