// Before: Filter ((a.x = b.x) AND (a.y > 1))      After: NestedLoopJoin ON (a.x = b.x)
//         └─ NestedLoopJoin                              ├─ SeqScan a WHERE (a.y > 1)
//            ├─ SeqScan a                                └─ SeqScan b
//            └─ SeqScan b

#include "common/error.h"
#include "common/logger.h"
#include "execution/optimizer/rules.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {

// BEGIN SOLUTION(predicate_pushdown)
namespace {

/// A plan for those rows of `plan` that satisfy `pending`, which is over `plan`'s output.
PlanRef Push(const PlanRef& plan, const Conjuncts& pending, const Catalog& catalog);

Conjuncts OverInputOf(const NodeParts& node, Conjuncts conjuncts) {
  for (ExpressionRef& conjunct : conjuncts) {
    conjunct = node.output ? Substitute(conjunct, *node.output) : conjunct;
  }
  return conjuncts;
}

/// The node's own conditions stay first, since they may guard the others against an error.
Conjuncts AfterOwn(const NodeParts& node, const Conjuncts& more) {
  Conjuncts all = SplitConjuncts(node.predicate);
  all.insert(all.end(), more.begin(), more.end());
  return all;
}

PlanRef PushThroughFilter(const NodeParts& filter, const Conjuncts& pending,
                          const Catalog& catalog) {
  Conjuncts cheap;
  Conjuncts costly;  // These go last, where the fewest rows reach them.
  for (const ExpressionRef& conjunct : AfterOwn(filter, pending)) {
    (HasCorrelatedSubquery(conjunct) ? costly : cheap).push_back(conjunct);
  }
  return Filtered(Push(filter.children[0], cheap, catalog), costly);
}

PlanRef PushIntoJoin(NodeParts join, const Conjuncts& pending, const Catalog& catalog) {
  const JoinType type = *join.join_type;
  Conjuncts for_outer;
  Conjuncts for_inner;
  Conjuncts for_join;
  Conjuncts above;
  const auto send_down = [&](const ExpressionRef& conjunct, bool may_go_outer, bool may_go_inner) {
    if (may_go_outer && !ReadsSide(conjunct, Side::kSecond)) {
      for_outer.push_back(conjunct);
    } else if (may_go_inner && !ReadsSide(conjunct, Side::kFirst) && join.children.size() == 2) {
      for_inner.push_back(MoveToSide(conjunct, Side::kFirst));
    } else {
      return false;
    }
    return true;
  };

  // ON decides only what matches, so it cannot remove rows from a side that keeps unmatched ones.
  for (const ExpressionRef& conjunct : SplitConjuncts(join.predicate)) {
    if (!send_down(conjunct, !KeepsUnmatchedOuter(type), !KeepsUnmatchedInner(type))) {
      for_join.push_back(conjunct);
    }
  }
  // A condition from above also sees padded rows, so it cannot go to a side that may be padded.
  for (const ExpressionRef& over_output : pending) {
    const ExpressionRef conjunct = Substitute(over_output, *join.output);
    if (send_down(conjunct, !KeepsUnmatchedInner(type), !KeepsUnmatchedOuter(type))) {
      continue;
    }
    if (type == JoinType::kInner) {
      for_join.push_back(conjunct);
    } else {
      above.push_back(over_output);
    }
  }

  join.predicate = JoinConjuncts(for_join);
  for (size_t i = 0; i < join.children.size(); ++i) {
    join.children[i] = Push(join.children[i], i == 0 ? for_outer : for_inner, catalog);
  }
  return Filtered(join.Assemble(catalog), above);
}

PlanRef Push(const PlanRef& plan, const Conjuncts& pending, const Catalog& catalog) {
  NodeParts node(plan);
  switch (plan->GetType()) {
    case PlanType::kNestedLoopJoin:
    case PlanType::kNestedIndexJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
      return PushIntoJoin(std::move(node), pending, catalog);
    case PlanType::kFilter:
      return PushThroughFilter(node, pending, catalog);
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
      node.predicate = JoinConjuncts(AfterOwn(node, OverInputOf(node, pending)));
      return pending.empty() ? plan : node.Assemble(catalog);
    case PlanType::kProjection:
    case PlanType::kSort:
    case PlanType::kDistinct:
    case PlanType::kUnionAll:
    case PlanType::kSetOperation: {
      const Conjuncts below = OverInputOf(node, pending);
      return ChangeChildren(plan, catalog,
                            [&](const PlanRef& child) { return Push(child, below, catalog); });
    }
    case PlanType::kLimit:
    case PlanType::kTopN:
    case PlanType::kAggregation:
    case PlanType::kValues:
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      break;
  }
  // Below a Limit, TopN or Aggregation, a condition would change which rows count.
  const auto start_afresh = [&](const PlanRef& child) { return Push(child, {}, catalog); };
  return Filtered(ChangeChildren(plan, catalog, start_afresh), pending);
}

}  // namespace
// END SOLUTION

PlanRef PushDownPredicates(const PlanRef& plan, const RuleContext& context) {
  // BEGIN SOLUTION(predicate_pushdown)
  return Push(plan, {}, context.catalog);
  // END SOLUTION
}

}  // namespace tuff
