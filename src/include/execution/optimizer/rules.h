#pragma once

// The optimizer's rules, each in its own file in rules/. A rule returns a plan with the same rows
// and columns, in the same order if a Sort defines one, and with RIDs if the plan needs them. It
// works on any plan, hand-written ones too, and leaves the plans inside subqueries alone.

#include "execution/optimizer/statistics.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

class Catalog;

struct RuleContext {
  const Catalog& catalog;
  const Statistics& statistics;
};

/// Computes what needs no row, and simplifies logic. What would throw is left for the run.
PlanRef FoldConstants(const PlanRef& plan, const RuleContext& context);

/// Turns correlated EXISTS, IN and aggregate subqueries into joins.
PlanRef DecorrelateSubqueries(const PlanRef& plan, const RuleContext& context);

/// Adds to an OR above a join what it implies about single columns.
PlanRef ImplyConditions(const PlanRef& plan, const RuleContext& context);

/// Moves each condition as far down as it can go, into a scan if possible.
PlanRef PushDownPredicates(const PlanRef& plan, const RuleContext& context);

/// Rearranges each group of inner loop joins into the tree that is estimated to be cheapest.
PlanRef OrderJoins(const PlanRef& plan, const RuleContext& context);

/// Turns a join on equalities into a hash or index join, and a long loop join into a block one.
PlanRef ChooseJoinMethods(const PlanRef& plan, const RuleContext& context);

/// Turns a SeqScan into an IndexScan where that reads much less.
PlanRef SelectIndexes(const PlanRef& plan, const RuleContext& context);

/// Turns a Limit above a Sort into a TopN.
PlanRef FuseSortAndLimit(const PlanRef& plan, const RuleContext& context);

/// Drops the columns that nothing above uses, and folds Projections into the operators below them.
PlanRef PruneColumns(const PlanRef& plan, const RuleContext& context);

}  // namespace tuff
