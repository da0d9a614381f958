#pragma once

// A misconception is another plan: the one that the student's code seems to run. Each function asks
// the oracle what some such plans give, and returns the hint of the first that explains the result,
// or null if none does.

#include "execution/plans/abstract_join_plan_node.h"
#include "grading/harness/oracle/oracle.h"

namespace tuff::grading {

// join_misconceptions.cpp
const char* BlameJoinType(Oracle* oracle, const AbstractJoinPlanNode& join, const Rows& expected,
                          const Rows& actual);

// order_misconceptions.cpp. The plan is a Sort or a TopN.
const char* BlameOrdering(Oracle* oracle, const AbstractPlanNode& plan, const Rows& expected,
                          const Rows& actual);

inline const char* BlameProjection(Oracle* oracle, const AbstractPlanNode& plan,
                                   const Rows& expected, const Rows& actual) {
  if (expected.size() != actual.size()) {
    return nullptr;
  }
  return oracle->Answer(plan.GetChild()).rows == actual ? "output_not_applied" : nullptr;
}

}  // namespace tuff::grading
