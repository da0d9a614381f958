#pragma once

// Checks of what an operator costs. Neither looks at a clock.

#include <functional>

#include "grading/harness/case.h"

namespace tuff::grading {

/// Fails with this hint unless the steps of the student's code grow by about n log n or less.
/// `case_of` makes a case whose tables have so many rows.
void CheckGrowth(const std::function<Case(int rows)>& case_of, const std::string& hint_id);

/// Fails if memory grows with the input while the plan reads it. `on_top` puts an operator that
/// needs few rows above a child of (n, padding, ...), whose rows are wide and come in order of `n`.
void CheckMemoryIsBounded(const std::function<PlanBuilder(const PlanBuilder& scan)>& on_top);

/// (n, shuffled) for n from 0. `shuffled` has the same values in another order.
TableSpec Shuffled(const std::string& name, int rows);

}  // namespace tuff::grading
