#pragma once

// Comparing results. Doubles count as equal if they agree to about twelve digits.

#include <vector>

#include "type/tuple.h"

namespace tuff::grading {

using Rows = std::vector<Tuple>;

/// The difference between two results as multisets.
struct RowDiff {
  Rows missing;
  Rows extra;

  bool IsEmpty() const { return missing.empty() && extra.empty(); }
};

RowDiff Diff(Rows expected, Rows actual);

bool SameSequence(const Rows& expected, const Rows& actual);

/// The position of the first of `actual` that should not be there; its size if only rows are
/// missing.
size_t FirstWrongRow(const Rows& expected, const Rows& actual, bool ordered);

/// Whether every row of `part` is in `whole`, at least as many times.
bool IsSubset(const Rows& part, const Rows& whole);

}  // namespace tuff::grading
