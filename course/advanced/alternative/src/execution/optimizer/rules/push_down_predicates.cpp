// Before: Filter ((a.x = b.x) AND (a.y > 1))      After: NestedLoopJoin ON (a.x = b.x)
//         └─ NestedLoopJoin                              ├─ SeqScan a WHERE (a.y > 1)
//            ├─ SeqScan a                                └─ SeqScan b
//            └─ SeqScan b

#include <utility>
#include <vector>

#include "execution/optimizer/rules.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {
namespace {

PlanRef Sink(const PlanRef& node, const ExpressionRef& condition, const Catalog& catalog);

// `node`, whose own conditions are in place already, restricted by each condition of `predicate`.
PlanRef SinkAll(PlanRef node, const ExpressionRef& predicate, const Catalog& catalog) {
  for (const ExpressionRef& condition : SplitConjuncts(predicate)) {
    node = Sink(node, condition, catalog);
  }
  return node;
}

void AddToPredicate(NodeParts* parts, const ExpressionRef& condition) {
  Conjuncts conditions = SplitConjuncts(parts->predicate);
  conditions.insert(conditions.begin(), condition);
  parts->predicate = JoinConjuncts(conditions);
}

// Moves a condition over a join's input to the one side that it reads, if that is allowed.
bool SinkToSide(NodeParts* join, const ExpressionRef& condition, bool to_outer, bool to_inner,
                const Catalog& catalog) {
  std::vector<PlanRef>& children = join->children;
  if (to_inner && children.size() == 2 && !ReadsSide(condition, Side::kFirst)) {
    children[1] = SinkAll(children[1], MoveToSide(condition, Side::kFirst), catalog);
    return true;
  }
  if (to_outer && !ReadsSide(condition, Side::kSecond)) {
    children[0] = SinkAll(children[0], condition, catalog);
    return true;
  }
  return false;
}

// Places conditions that decide which pairs of a join match.
void AddToJoin(NodeParts* join, const ExpressionRef& predicate, const Catalog& catalog) {
  const JoinType type = *join->join_type;
  for (const ExpressionRef& condition : SplitConjuncts(predicate)) {
    if (!SinkToSide(join, condition, !KeepsUnmatchedOuter(type), !KeepsUnmatchedInner(type),
                    catalog)) {
      AddToPredicate(join, condition);
    }
  }
}

// A condition on the group key alone removes whole groups, so it can go below. Others join HAVING.
void AddToAggregation(NodeParts* parts, const ExpressionRef& condition, const Catalog& catalog) {
  if (!ReadsSide(condition, Side::kFirst) || ReadsSide(condition, Side::kSecond)) {
    AddToPredicate(parts, condition);
    return;
  }
  const ExpressionRef over_child = ReplaceColumns(condition, [&](const ColumnExpression& key) {
    return parts->first_terms[key.GetPosition()];
  });
  parts->children[0] = SinkAll(parts->children[0], over_child, catalog);
}

// Moves one condition over the output of `node` as far down as it can go.
PlanRef Sink(const PlanRef& node, const ExpressionRef& condition, const Catalog& catalog) {
  NodeParts parts(node);
  const ExpressionRef over_input = parts.output ? Substitute(condition, *parts.output) : condition;
  if (parts.join_type == JoinType::kInner) {
    AddToJoin(&parts, over_input, catalog);
    return parts.Assemble(catalog);
  }
  if (parts.join_type) {
    const JoinType type = *parts.join_type;
    const bool moved = SinkToSide(&parts, over_input, !KeepsUnmatchedInner(type),
                                  type == JoinType::kRight, catalog);
    return moved ? parts.Assemble(catalog) : Filtered(node, {condition});
  }
  switch (node->GetType()) {
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
      AddToPredicate(&parts, over_input);
      break;
    case PlanType::kAggregation:
      AddToAggregation(&parts, over_input, catalog);
      break;
    case PlanType::kFilter:
    case PlanType::kProjection:
    case PlanType::kSort:
    case PlanType::kDistinct:
    case PlanType::kUnionAll:
    case PlanType::kSetOperation:
      for (PlanRef& child : parts.children) {
        child = SinkAll(child, over_input, catalog);
      }
      break;
    default:
      return Filtered(node, {condition});
  }
  return parts.Assemble(catalog);
}

}  // namespace

// Works from the leaves up, and sinks one condition at a time. Each that stays gets its own Filter.
PlanRef PushDownPredicates(const PlanRef& plan, const RuleContext& context) {
  return RewriteBottomUp(plan, context.catalog, [&](const PlanRef& node) {
    NodeParts parts(node);
    if (node->GetType() == PlanType::kFilter) {
      return SinkAll(parts.children[0], parts.predicate, context.catalog);
    }
    if (!parts.join_type) {
      return node;
    }
    AddToJoin(&parts, std::exchange(parts.predicate, nullptr), context.catalog);
    return parts.Assemble(context.catalog);
  });
}

}  // namespace tuff
