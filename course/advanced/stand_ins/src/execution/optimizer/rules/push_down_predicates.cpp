// A stand-in for task predicate_pushdown of the assignment `advanced`. It moves no condition past
// an operator. It only merges a Filter with the scan or the plain join that is directly below it.

#include "execution/optimizer/rules.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {

PlanRef PushDownPredicates(const PlanRef& plan, const RuleContext& context) {
  return RewriteBottomUp(plan, context.catalog, [&](const PlanRef& above) {
    if (above->GetType() != PlanType::kFilter) {
      return above;
    }
    const PlanType type = above->GetChild().GetType();
    if (type != PlanType::kSeqScan && type != PlanType::kNestedLoopJoin) {
      return above;
    }
    NodeParts merged(above->GetChildren()[0]);
    Conjuncts both = SplitConjuncts(merged.predicate);
    both.push_back(Substitute(NodeParts(above).predicate, *merged.output));
    merged.predicate = JoinConjuncts(both);
    return merged.Assemble(context.catalog);
  });
}

}  // namespace tuff
