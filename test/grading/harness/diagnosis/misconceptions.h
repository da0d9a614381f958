#pragma once

// Each function works out what some misconceptions would have given, and returns the hint of the
// first that matches the result, or null if none does.

#include "execution/plans/aggregation_plan_node.h"
#include "execution/plans/limit_plan_node.h"
#include "grading/harness/diagnosis/symptoms.h"

namespace tuff::grading {

// scans.cpp
const char* BlamePredicate(const Symptoms& seen);
const char* BlameRange(const Symptoms& seen, const KeyRange& range);
const char* BlameStepping(const Symptoms& seen);

// joins.cpp
const char* BlameProbe(const Symptoms& seen);
const char* BlameJoinLoop(const Symptoms& seen);

// limits.cpp
const char* BlameLimit(const Symptoms& seen, const LimitPlanNode& plan);

// groups.cpp
const char* BlameGroups(const Symptoms& seen, const AggregationPlanNode& plan, bool input_is_empty);

}  // namespace tuff::grading
