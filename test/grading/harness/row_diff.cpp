#include "grading/harness/row_diff.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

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

bool IsSameRow(const Tuple& a, const Tuple& b) { return CompareRows(a, b) == 0; }
bool IsBefore(const Tuple& a, const Tuple& b) { return CompareRows(a, b) < 0; }

}  // namespace

RowDiff Diff(Rows expected, Rows actual) {
  std::stable_sort(expected.begin(), expected.end(), IsBefore);
  std::stable_sort(actual.begin(), actual.end(), IsBefore);
  RowDiff diff;
  std::set_difference(expected.begin(), expected.end(), actual.begin(), actual.end(),
                      std::back_inserter(diff.missing), IsBefore);
  std::set_difference(actual.begin(), actual.end(), expected.begin(), expected.end(),
                      std::back_inserter(diff.extra), IsBefore);
  return diff;
}

bool SameSequence(const Rows& expected, const Rows& actual) {
  return std::equal(expected.begin(), expected.end(), actual.begin(), actual.end(), IsSameRow);
}

size_t FirstWrongRow(const Rows& expected, const Rows& actual, bool ordered) {
  if (ordered) {
    return std::mismatch(actual.begin(), actual.end(), expected.begin(), expected.end(), IsSameRow)
               .first -
           actual.begin();
  }
  std::multiset<Tuple, decltype(&IsBefore)> unseen(expected.begin(), expected.end(), IsBefore);
  size_t position = 0;
  while (position < actual.size() && !unseen.extract(actual[position]).empty()) {
    ++position;
  }
  return position;
}

bool IsSubset(const Rows& part, const Rows& whole) { return Diff(whole, part).extra.empty(); }

}  // namespace tuff::grading
