// A stand-in for task predicate_pushdown of the assignment `advanced`. It does only what keeps
// `FROM a, b WHERE ...` from becoming a cross product. Most conditions stay far too high.

#include "execution/optimizer/rules.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {
namespace {

/// Follows first children from `start` through joins, and leaves `test` at the first scan or plain
/// join.
PlanRef Drop(const PlanRef& start, const ExpressionRef& test, const Catalog& catalog) {
  NodeParts parts(start);
  const PlanType type = start->GetType();
  if (type == PlanType::kSeqScan || type == PlanType::kNestedLoopJoin) {
    Conjuncts both = SplitConjuncts(parts.predicate);
    both.push_back(Substitute(test, *parts.output));
    parts.predicate = JoinConjuncts(both);
    return parts.Assemble(catalog);
  }
  const bool is_plain = type == PlanType::kProjection || type == PlanType::kFilter;
  if (parts.join_type || (is_plain && IsJoin(start->GetChild().GetType()))) {
    const ExpressionRef lower = parts.output ? Substitute(test, *parts.output) : test;
    const bool may_pad_first = parts.join_type && KeepsUnmatchedInner(*parts.join_type);
    if (!may_pad_first && !ReadsSide(lower, Side::kSecond)) {
      parts.children[0] = Drop(parts.children[0], lower, catalog);
      return parts.Assemble(catalog);
    }
  }
  return Filtered(start, {test});
}

}  // namespace

PlanRef PushDownPredicates(const PlanRef& plan, const RuleContext& context) {
  return RewriteBottomUp(plan, context.catalog, [&](const PlanRef& above) {
    if (above->GetType() != PlanType::kFilter) {
      return above;
    }
    PlanRef result = above->GetChildren()[0];
    for (const ExpressionRef& test : SplitConjuncts(NodeParts(above).predicate)) {
      result = Drop(result, test, context.catalog);
    }
    return result;
  });
}

}  // namespace tuff
