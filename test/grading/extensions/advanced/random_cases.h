#pragma once

// Random cases for the tasks of this assignment.

#include "grading/extensions/advanced/cases.h"
#include "grading/harness/random/choices.h"

namespace tuff::grading {

// A plan has the executor, perhaps more than once, above Values, Filters and Projections.
Case RandomFilter(Choices& choices);
Case RandomProjection(Choices& choices);
Case RandomSort(Choices& choices);
Case RandomTopN(Choices& choices);
Case RandomBlockJoin(Choices& choices);
Case RandomHashJoin(Choices& choices);

/// Plans of every kind of operator, rich in what a rule looks for.
enum class Bait { kFilters, kLimitedSorts };
enum class Shape { kChain, kTree };
Case RandomRewrite(Choices& choices, const RuleUnderTest& rule, Bait bait, Shape shape);

/// The same plans on the executors, for testing a finished engine.
Case RandomMixedPlan(Choices& choices);

}  // namespace tuff::grading
