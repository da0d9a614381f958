// Before: Limit 3 OFFSET 2      After: Limit 3 OFFSET 2
//         └─ Sort age                  └─ TopN 5 BY age

#include "common/error.h"
#include "common/logger.h"
#include "execution/optimizer/rules.h"
#include "execution/plans/limit_plan_node.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {

PlanRef FuseSortAndLimit(const PlanRef& plan, const RuleContext& context) {
  // BEGIN SOLUTION(top_n_rule)
  return RewriteBottomUp(plan, context.catalog, [&](const PlanRef& node) -> PlanRef {
    if (node->GetType() != PlanType::kLimit || node->GetChild().GetType() != PlanType::kSort) {
      return node;
    }
    const auto& limit = static_cast<const LimitPlanNode&>(*node);
    const auto& sort = static_cast<const SortPlanNode&>(node->GetChild());
    if (limit.GetLimit() > UINT64_MAX - limit.GetOffset()) {
      return node;
    }
    PlanRef top = std::make_shared<TopNPlanNode>(sort.GetChildren()[0], sort.GetOrder(),
                                                 limit.GetLimit() + limit.GetOffset());
    return limit.GetOffset() == 0 ? top : WithChildren(node, {top}, context.catalog);
  });
  // END SOLUTION
}

}  // namespace tuff
