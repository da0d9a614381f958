#pragma once

#include "execution/optimizer/rules.h"
#include "grading/harness/case.h"

namespace tuff::grading {

/// A case for one of this assignment's executors, which is the root of the plan. No executor of
/// another assignment runs: a stored table is only declared, and Values, a Filter and a Projection
/// do the work of a SeqScan.
Case OperatorCase(std::vector<TableSpec> tables, PlanRecipe plan);

/// A child that emits the table `students`, and divides by zero on reaching its fourth row.
PlanBuilder FailingScan(Inputs& inputs);

/// One UnionAll with three children, as the planner makes of a chain of them.
PlanBuilder UnionOfThree(const PlanBuilder& each);

/// An optimizer rule, and how to tell if it has done its job. The rule is passed in by its suite,
/// so that no other suite depends on it.
struct RuleUnderTest {
  PlanRef (*apply)(const PlanRef& plan, const RuleContext& context);
  void (*examine)(Trial* trial, const PlanRef& rewritten);
};

/// Each throws a Finding unless `rewritten` is what its rule may make of the trial's plan.
void ExaminePushdown(Trial* trial, const PlanRef& rewritten);
void ExamineFusion(Trial* trial, const PlanRef& rewritten);

/// A case in which the rule rewrites the plan. SQLite runs both plans, and no executor runs at all.
/// So a stored table is only declared.
Case RuleCase(const RuleUnderTest& rule, std::vector<TableSpec> tables, PlanRecipe plan);

}  // namespace tuff::grading
