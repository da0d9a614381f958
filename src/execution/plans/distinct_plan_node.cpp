#include "execution/plans/distinct_plan_node.h"

#include "execution/plans/plan_parts.h"

namespace tuff {

DistinctPlanNode::DistinctPlanNode(PlanRef child)
    : AbstractPlanNode(PlanType::kDistinct, {std::move(child)}) {
  SetOutputSchema(GetChild().GetOutputSchema());
}

PlanRef DistinctPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<DistinctPlanNode>(parts.children.at(0));
}

}  // namespace tuff
