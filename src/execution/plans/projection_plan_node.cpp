#include "execution/plans/projection_plan_node.h"

#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

ProjectionPlanNode::ProjectionPlanNode(PlanRef child, ExpressionList output)
    : AbstractPlanNode(PlanType::kProjection, {std::move(child)}, output.GetSchema()),
      output_(std::move(output)) {
  CheckColumns(output_, {&GetChild().GetOutputSchema()});
}

void ProjectionPlanNode::TakeApart(PlanParts* parts) const { parts->output = output_.GetColumns(); }

PlanRef ProjectionPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<ProjectionPlanNode>(parts.children.at(0), parts.OutputList());
}

}  // namespace tuff
