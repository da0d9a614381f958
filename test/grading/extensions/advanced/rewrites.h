#pragma once

// What the checks of both optimizer rules share.

#include "common/function_ref.h"
#include "grading/harness/trial.h"

namespace tuff::grading {

using PlanNodes = std::vector<PlanRef>;

/// The nodes of `plan` that are not of type `skipped`, each before its children.
PlanNodes NodesExcept(PlanType skipped, const PlanRef& plan);

/// Throws a Finding unless the two lists have the same operators. A TopN counts as a Sort.
void RequireSameOperators(const PlanNodes& before, const PlanNodes& after);

/// Throws a Finding unless `rewritten` has the columns and rows of the trial's plan, and their
/// order if that is defined. `blame` gives the hint for other rows.
void RequireSameResult(Trial* trial, const PlanRef& rewritten, FunctionRef<Diagnosis()> blame);

}  // namespace tuff::grading
